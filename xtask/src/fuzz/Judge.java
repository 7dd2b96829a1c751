// Compiles and runs many programs in one JVM, which takes far longer to start than they take to run.
//
// Each line of input is a request about Main.java, in the folder that is its argument, and is
// answered with one line.
//
//   check       "accepted", or "rejected" with the line and the message of the first error.
//   run CLASS   "finished", "uncaught" and the exception's class, "endless", or "rejected" as above.
//               The program's output is left in the file "output".
//
// If javac itself fails, the answer to either is "crashed".

import com.sun.source.util.JavacTask;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.Writer;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

public class Judge {
    private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
    // One for all programs, since it remembers what the JDK holds.
    private static final StandardJavaFileManager FILES = COMPILER.getStandardFileManager(null, null, null);

    public static void main(String[] args) throws Exception {
        Path folder = Path.of(args[0]);
        PrintStream answers = System.out;
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
        // The classes of earlier programs must stay out of sight.
        FILES.setLocation(StandardLocation.CLASS_PATH, List.of());
        answers.println(Runtime.version().feature() >= 17 ? "ready" : "too old");
        for (String request; (request = requests.readLine()) != null; ) {
            boolean runs = request.startsWith("run ");
            try (PrintStream output = new PrintStream(folder.resolve("output").toFile())) {
                System.setOut(output);
                String answer = compile(folder, runs);
                if (runs && answer.equals("accepted")) {
                    answer = runWithPatience(folder, request.substring("run ".length()));
                }
                output.flush();
                answers.println(answer);
            }
        }
    }

    private static String compile(Path folder, boolean writesClasses) {
        DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
        List<String> options = List.of("-nowarn", "-proc:none");
        var source = FILES.getJavaFileObjects(folder.resolve("Main.java"));
        var task = (JavacTask) COMPILER.getTask(Writer.nullWriter(), FILES, messages, options, null, source);
        try {
            if (writesClasses) {
                task.generate();
            } else {
                task.analyze();
            }
        } catch (Exception | StackOverflowError crash) {
            return "crashed";
        }
        for (Diagnostic<?> message : messages.getDiagnostics()) {
            if (message.getKind() == Diagnostic.Kind.ERROR) {
                return "rejected " + message.getLineNumber() + " " + message.getMessage(null).replaceAll("\\s+", " ");
            }
        }
        return "accepted";
    }

    private static String runWithPatience(Path folder, String mainClass) throws Exception {
        FutureTask<String> task = new FutureTask<>(() -> run(folder, mainClass));
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get(30, TimeUnit.SECONDS);
        } catch (TimeoutException timeout) {
            return "endless";
        }
    }

    private static String run(Path folder, String mainClass) throws Exception {
        try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
            Method main = loader.loadClass(mainClass).getMethod("main", String[].class);
            main.setAccessible(true);
            main.invoke(null, (Object) new String[0]);
            return "finished";
        } catch (InvocationTargetException thrown) {
            return "uncaught " + thrown.getCause().getClass().getSimpleName();
        } catch (ReflectiveOperationException | LinkageError unfit) {
            return "unable to start: " + unfit.getClass().getSimpleName();
        }
    }
}
