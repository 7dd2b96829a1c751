import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the index that the Java front end's `jdk` module describes, to the file that is named. */
public class JdkIndex {
    /** Members are listed for these packages, and for the library's classes in any other. */
    static final Set<String> COVERED = Set.of(
        "java.io", "java.lang", "java.math", "java.nio.charset", "java.nio.file", "java.text",
        "java.util", "java.util.concurrent.atomic", "java.util.function", "java.util.regex",
        "java.util.stream");

    public static void main(String[] args) throws IOException {
        if (Runtime.version().feature() != 17) throw new IllegalStateException("this needs JDK 17");
        Map<String, Set<String>> packages = new TreeMap<>();
        for (Module module : ModuleLayer.boot().modules()) {
            try (ModuleReader reader = ModuleFinder.ofSystem().find(module.getName()).get().open()) {
                reader.list()
                    .filter(path -> path.matches("javax?/.*\\.class"))
                    .map(path -> path.substring(0, path.lastIndexOf('.')).replace('/', '.'))
                    .map(name -> Class.forName(module, name))
                    .filter(type -> type != null && isNameable(type))
                    .forEach(type -> packages
                        .computeIfAbsent(type.getPackageName(), name -> new TreeSet<>())
                        .add(line(type)));
            }
        }
        StringBuilder index = new StringBuilder();
        packages.forEach((name, lines) -> index.append(name + "\n" + String.join("", lines)));
        Files.writeString(Path.of(args[0]), index);
    }

    static boolean isNameable(Class<?> type) {
        Class<?> outer = type.getDeclaringClass();
        return Modifier.isPublic(type.getModifiers())
            && type.getModule().isExported(type.getPackageName())
            && (outer == null || isNameable(outer));
    }

    static boolean isCovered(Class<?> type) {
        Path source = Path.of("runtime/java", type.getNestHost().getName().replace('.', '/') + ".java");
        return COVERED.contains(type.getPackageName()) || Files.exists(source);
    }

    static String line(Class<?> type) {
        String home = type.getPackageName();
        Stream<Member> members = isCovered(type) ? members(type) : Stream.empty();
        return " " + name(type, home) + members
            .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
            .filter(member -> !member.isSynthetic())
            .map(member -> " " + describe(member, home))
            .distinct().sorted().collect(Collectors.joining()) + "\n";
    }

    /** What a class inherits from one that programs cannot name counts as its own. */
    static Stream<Member> members(Class<?> type) {
        Stream<Member[]> own = Stream.of(type.getDeclaredFields(), type.getDeclaredMethods(),
            isNameable(type) ? type.getDeclaredConstructors() : new Member[0]);
        Class<?> parent = type.getSuperclass();
        boolean isHidden = parent != null && !isNameable(parent);
        return Stream.concat(own.flatMap(Arrays::stream), isHidden ? members(parent) : Stream.empty());
    }

    static String describe(Member member, String home) {
        if (!(member instanceof Executable callable)) return member.getName();
        String params = Arrays.stream(callable.getParameterTypes())
            .map(param -> name(param, home)).collect(Collectors.joining(","));
        if (callable.isVarArgs()) params = params.replaceAll("\\[]$", "...");
        return (member instanceof Method ? member.getName() : "") + "(" + params + ")";
    }

    static String name(Class<?> type, String home) {
        String name = type.getCanonicalName(), prefix = type.getPackageName() + ".";
        boolean isImplied = prefix.equals(home + ".") || prefix.equals("java.lang.");
        return isImplied && name.startsWith(prefix) ? name.substring(prefix.length()) : name;
    }
}
