// Compiles and runs many programs in one JVM, which takes far longer to start than they take to run.
//
// Each line of input asks it to run Main.java in the folder that is its argument. It leaves the
// program's output there, in the file "output", and answers with a line: "finished", "uncaught" and
// the exception's class, "endless", or "rejected", in which case the output is the compiler's.

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

public class Judge {
    private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();

    public static void main(String[] args) throws Exception {
        Path folder = Path.of(args[0]);
        PrintStream answers = System.out;
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
        answers.println("ready");
        while (requests.readLine() != null) {
            String answer;
            try (PrintStream output = new PrintStream(folder.resolve("output").toFile())) {
                System.setOut(output);
                answer = compile(folder, output) ? runWithPatience(folder) : "rejected";
            }
            answers.println(answer);
        }
    }

    private static boolean compile(Path folder, PrintStream errors) {
        String source = folder.resolve("Main.java").toString();
        // Even a success may come with notes, which are no part of the program's output.
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        if (COMPILER.run(null, messages, messages, "-nowarn", "-proc:none", source) == 0) {
            return true;
        }
        errors.print(messages);
        return false;
    }

    private static String runWithPatience(Path folder) throws Exception {
        FutureTask<String> task = new FutureTask<>(() -> run(folder));
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get(30, TimeUnit.SECONDS);
        } catch (TimeoutException timeout) {
            return "endless";
        }
    }

    private static String run(Path folder) throws Exception {
        try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
            Method main = loader.loadClass("Main").getMethod("main", String[].class);
            main.setAccessible(true);
            main.invoke(null, (Object) new String[0]);
            return "finished";
        } catch (InvocationTargetException thrown) {
            return "uncaught " + thrown.getCause().getClass().getSimpleName();
        }
    }
}
