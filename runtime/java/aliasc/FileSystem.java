package aliasc;

import java.io.FileNotFoundException;

/** The requests of the machine's file system, which docs/machine.md lists. */
public final class FileSystem {
    public static final int TO_READ = 0, TO_REPLACE = 1, TO_APPEND = 2;
    public static final int MISSING = -1, IS_FOLDER = -2, NOT_FOLDER = -3, EXISTS = -4, NOT_EMPTY = -5;

    private static final int PATH = -1, OPEN = -2, READ = -3, AVAILABLE = -4, CLOSE = -5, SIZE = -6;
    private static final int MAKE_FOLDER = -7, DELETE = -8, TO_LIST = 3, TO_RESOLVE = 4;

    private static int ask(int request, int argument) {
        Host.putInt(request, argument);
        return Host.getByte();
    }

    private static int ask(String path, int request, int argument) {
        for (byte next : path.getBytes()) Host.putByte(PATH, next);
        return ask(request, argument);
    }

    public static int read(int handle) { return ask(READ, handle); }
    public static int available(int handle) { return ask(AVAILABLE, handle); }
    public static void close(int handle) { ask(CLOSE, handle); }
    public static int open(String path, int mode) { return ask(path, OPEN, mode); }
    public static int size(String path) { return ask(path, SIZE, 0); }
    public static int makeFolder(String path) { return ask(path, MAKE_FOLDER, 0); }
    public static int delete(String path) { return ask(path, DELETE, 0); }

    public static boolean exists(String path) {
        int size = size(path);
        return size >= 0 || size == IS_FOLDER;
    }

    public static int openOrThrow(String path, int mode) throws FileNotFoundException {
        int handle = open(path, mode);
        if (handle < 0) throw new FileNotFoundException(path + " (" + reason(handle) + ")");
        return handle;
    }

    public static String reason(int refusal) {
        if (refusal == MISSING) return "No such file or directory";
        return refusal == IS_FOLDER ? "Is a directory" : refusal == NOT_FOLDER ? "Not a directory" : "File exists";
    }

    /** Reads what is left of a file, and closes it. */
    public static byte[] drain(int handle) {
        byte[] bytes = new byte[available(handle)];
        for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) read(handle);
        close(handle);
        return bytes;
    }

    /** The path from the root, without dots. */
    public static String absolute(String path) { return new String(drain(open(path, TO_RESOLVE))); }

    /** The names in a folder, or null if it is none. */
    public static String[] list(String path) {
        int handle = open(path, TO_LIST), count = 0;
        if (handle < 0) return null;
        String all = new String(drain(handle));
        for (char next : all.value) count += next == 0 ? 1 : 0;
        String[] names = new String[count];
        for (int i = 0, at = 0; i < count; at += names[i++].length() + 1) {
            names[i] = all.substring(at, all.indexOf(0, at));
        }
        return names;
    }

    /** Copies a file, or makes an empty folder for a folder. */
    public static int copy(String from, String to) {
        int size = size(from);
        if (size < 0) return size == IS_FOLDER ? makeFolder(to) : size;
        int target = open(to, TO_REPLACE);
        if (target < 0) return target;
        for (byte next : drain(open(from, TO_READ))) Host.putByte(target, next);
        close(target);
        return 0;
    }

    /** Moves a file, or a folder with all that is below it. */
    public static int move(String from, String to) {
        String source = absolute(from), target = absolute(to);
        if (source.equals(target)) return exists(from) ? 0 : MISSING;
        if (target.startsWith(source + "/") || source.equals("/")) return NOT_EMPTY;
        String[] names = size(from) == IS_FOLDER ? list(from) : null;
        if (names != null && size(to) == IS_FOLDER) delete(to);
        int refusal = copy(from, to);
        if (refusal < 0) return refusal;
        for (int i = 0; names != null && i < names.length; i++) move(from + "/" + names[i], to + "/" + names[i]);
        return delete(from);
    }

    /** A path with no slash doubled, and none at its end. */
    public static String tidy(String path) {
        while (path.contains("//")) path = path.replace("//", "/");
        return path.length() > 1 && path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    }

    /** Null if it has none. */
    public static String parent(String path) {
        int slash = path.lastIndexOf('/');
        return slash < 0 || path.length() == 1 ? null : path.substring(0, Math.max(slash, 1));
    }

    /** The first such name that is free. */
    public static String temporary(String folder, String prefix, String suffix) {
        for (int number = 1; ; number++) {
            String path = tidy(folder + "/" + prefix + number + suffix);
            if (!exists(path)) return path;
        }
    }
}
