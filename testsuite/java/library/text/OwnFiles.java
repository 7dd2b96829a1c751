import java.io.*;
import java.nio.file.*;
import java.util.*;

// Files that a program makes for itself.
public class OwnFiles {
    static void show(Object... values) {
        for (Object value : values) System.out.print(value + " | ");
        System.out.println();
    }

    interface Action { void run() throws Exception; }

    static void refuse(Action action) {
        try {
            action.run();
            show("accepted");
        } catch (Exception refusal) {
            show(refusal);
        }
    }

    public static void main(String[] args) throws Exception {
        File folder = new File("own/deep");
        show(folder.exists(), folder.mkdirs(), folder.isDirectory(), folder.getParent(), new File("a//b/").getName());
        File file = new File(folder, "notes.txt");
        try (PrintWriter out = new PrintWriter(file)) { out.println("1 caf\u00e9"); }
        try (Writer out = new FileWriter(file, true)) { out.write("two"); }
        try (Scanner in = new Scanner(file)) { show(in.nextInt(), in.next(), in.next(), in.hasNext(), file.length()); }
        try (BufferedReader in = new BufferedReader(new FileReader(file))) { show(in.readLine()); }
        refuse(() -> new FileInputStream(folder));
        refuse(() -> new FileOutputStream("own/none/x"));

        Path path = file.toPath(), copy = path.resolveSibling("../copy").normalize();
        show(Files.readAllLines(Files.copy(path, copy)), copy, path.relativize(copy), path.subpath(1, 3),
                Paths.get("/a", "b").getParent());
        Files.writeString(copy, "9", StandardOpenOption.WRITE);
        show(Files.readString(copy), Files.size(copy));
        Files.write(copy, new byte[] {-1});
        refuse(() -> Files.readString(copy));
        refuse(() -> Files.move(path, copy));
        refuse(() -> Files.delete(folder.toPath()));
        show(folder.renameTo(new File("own/moved")), new File("own/moved").list()[0], Files.deleteIfExists(copy));
        refuse(() -> Files.readAllBytes(path));
    }
}
