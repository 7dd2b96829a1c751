// Lists the public classes and members of the library in the folder that is its argument, as javac
// understands them. `declarations.rs` describes the lines that it prints.

import com.sun.source.util.JavacTask;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.ToolProvider;

public class Declarations {
    private static Elements elements;
    private static Types types;

    public static void main(String[] args) throws Exception {
        Path root = Path.of(args[0]);
        List<Path> sources = Files.walk(root).filter(Files::isRegularFile).sorted().toList();
        var compiler = ToolProvider.getSystemJavaCompiler();
        var units = compiler.getStandardFileManager(null, null, null).getJavaFileObjectsFromPaths(sources);
        var options = List.of("--patch-module", "java.base=" + root, "-proc:none", "-nowarn");
        var task = (JavacTask) compiler.getTask(null, null, complaint -> {}, options, null, units);
        elements = task.getElements();
        types = task.getTypes();
        var base = elements.getModuleElement("java.base");
        for (Path source : sources) {
            String name = root.relativize(source).toString().replaceAll("\\.java$", "").replaceAll("[/\\\\]", ".");
            if (name.startsWith("java.")) list(elements.getTypeElement(base, name));
        }
    }

    private static boolean is(Element element, Modifier modifier) { return element.getModifiers().contains(modifier); }

    private static void print(Object... fields) {
        System.out.println(List.of(fields).stream().map(Object::toString).collect(Collectors.joining("\t")));
    }

    private static void list(TypeElement type) {
        if (!is(type, Modifier.PUBLIC) || type.getKind() == ElementKind.ANNOTATION_TYPE) return;
        Set<TypeElement> ancestors = new LinkedHashSet<>();
        gatherAncestors(type, ancestors);
        boolean isAbstract = is(type, Modifier.ABSTRACT);
        String names = ancestors.stream().map(Object::toString).collect(Collectors.joining(","));
        print("class", describe(type.asType()), !isAbstract && !is(type, Modifier.FINAL), names);
        for (Element member : elements.getAllMembers(type)) {
            // What a public class inherits from a hidden one counts as its own.
            Element home = member.getEnclosingElement();
            if (!is(member, Modifier.PUBLIC) || home != type && is(home, Modifier.PUBLIC)) continue;
            if (member instanceof ExecutableElement method) {
                if (method.getKind() != ElementKind.CONSTRUCTOR || !isAbstract) list(type, method);
            } else if (member instanceof VariableElement && is(member, Modifier.STATIC)) {
                print("constant", member.getSimpleName(), describe(member.asType()), false, "");
            }
        }
        ElementFilter.typesIn(type.getEnclosedElements()).forEach(Declarations::list);
    }

    private static void gatherAncestors(TypeElement type, Set<TypeElement> ancestors) {
        if (is(type, Modifier.PUBLIC)) ancestors.add(type);
        for (TypeMirror parent : types.directSupertypes(type.asType())) {
            gatherAncestors((TypeElement) types.asElement(parent), ancestors);
        }
    }

    private static void list(TypeElement owner, ExecutableElement method) {
        boolean isConstructor = method.getKind() == ElementKind.CONSTRUCTOR;
        var signature = (ExecutableType) types.asMemberOf((DeclaredType) owner.asType(), method);
        List<Object> fields = new ArrayList<>();
        fields.add(isConstructor ? "constructor" : is(method, Modifier.STATIC) ? "static" : "instance");
        fields.add(isConstructor ? "new" : method.getSimpleName());
        fields.add(describe(isConstructor ? owner.asType() : signature.getReturnType()));
        fields.add(!is(method, Modifier.FINAL));
        fields.add(method.getThrownTypes().stream().map(Declarations::erased).collect(Collectors.joining(", ")));
        for (int i = 0; i < method.getParameters().size(); i++) {
            fields.add(method.getParameters().get(i).getSimpleName() + " "
                    + describe(signature.getParameterTypes().get(i)));
        }
        print(fields.toArray());
    }

    /** A type variable without a bound is T. */
    private static String erased(TypeMirror type) {
        String name = types.erasure(type).toString().replace("...", "[]");
        return type.getKind() == TypeKind.TYPEVAR && name.equals("java.lang.Object") ? "T" : name;
    }

    /** A functional interface is followed by the arity and the result of its function. */
    private static String describe(TypeMirror type) {
        if (!(type instanceof DeclaredType declared)) return erased(type);
        TypeElement element = (TypeElement) declared.asElement();
        if (!elements.isFunctionalInterface(element)) return erased(type);
        TypeMirror[] bounds = declared.getTypeArguments().stream().map(Declarations::bound).toArray(TypeMirror[]::new);
        ExecutableElement function = ElementFilter.methodsIn(elements.getAllMembers(element)).stream()
                .filter(method -> is(method, Modifier.ABSTRACT) && !method.getSimpleName().contentEquals("equals"))
                .findFirst().orElseThrow();
        var signature = (ExecutableType) types.asMemberOf(types.getDeclaredType(element, bounds), function);
        return erased(type) + " " + function.getParameters().size() + " " + erased(signature.getReturnType());
    }

    private static TypeMirror bound(TypeMirror argument) {
        if (!(argument instanceof WildcardType wildcard)) return argument;
        if (wildcard.getExtendsBound() != null) return wildcard.getExtendsBound();
        return wildcard.getSuperBound() != null
                ? wildcard.getSuperBound() : elements.getTypeElement("java.lang.Object").asType();
    }
}
