package java.nio.file;

import aliasc.Decoder;
import aliasc.Encoding;
import aliasc.FileSystem;
import aliasc.Lines;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.MalformedInputException;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnmappableCharacterException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** Unlike the classes of java.io, these methods refuse text that a charset cannot decode or encode. */
public final class Files {
    private Files() {}

    /** The empty path is the working folder. */
    private static String name(Path path) { return path.toString().isEmpty() ? "." : path.toString(); }

    private static int check(int answer, Path path) throws IOException {
        if (answer >= 0) return answer;
        String name = path.toString();
        throw switch (answer) {
            case FileSystem.MISSING -> new NoSuchFileException(name);
            case FileSystem.EXISTS -> new FileAlreadyExistsException(name);
            case FileSystem.NOT_EMPTY -> new DirectoryNotEmptyException(name);
            default -> new FileSystemException(name, null, FileSystem.reason(answer));
        };
    }

    private static boolean has(Object[] options, Object wanted) {
        for (Object option : options) {
            if (option.equals(wanted)) return true;
        }
        return false;
    }

    // Questions.

    public static boolean exists(Path path, LinkOption... options) { return FileSystem.exists(name(path)); }

    public static boolean notExists(Path path, LinkOption... options) {
        return FileSystem.size(name(path)) == FileSystem.MISSING;
    }

    public static boolean isRegularFile(Path path, LinkOption... options) { return FileSystem.size(name(path)) >= 0; }

    public static boolean isDirectory(Path path, LinkOption... options) {
        return FileSystem.size(name(path)) == FileSystem.IS_FOLDER;
    }

    public static boolean isReadable(Path path) { return exists(path); }
    public static boolean isWritable(Path path) { return exists(path); }
    public static boolean isSymbolicLink(Path path) { return false; }
    public static boolean isHidden(Path path) throws IOException { return path.toFile().isHidden(); }

    public static long size(Path path) throws IOException {
        return isDirectory(path) ? 0 : check(FileSystem.size(name(path)), path);
    }

    public static boolean isSameFile(Path one, Path other) throws IOException {
        return one.equals(other) || one.toRealPath().equals(other.toRealPath());
    }

    // Reading.

    private static int open(Path path) throws IOException {
        if (isDirectory(path)) throw new IOException(FileSystem.reason(FileSystem.IS_FOLDER));
        return check(FileSystem.open(name(path), FileSystem.TO_READ), path);
    }

    public static byte[] readAllBytes(Path path) throws IOException { return FileSystem.drain(open(path)); }

    public static InputStream newInputStream(Path path, OpenOption... options) throws IOException {
        if (has(options, StandardOpenOption.WRITE) || has(options, StandardOpenOption.APPEND)) {
            throw new UnsupportedOperationException("an input stream cannot write");
        }
        FileSystem.close(open(path));
        return new FileInputStream(name(path));
    }

    private static String decode(Path path, Decoder decoder) throws IOException {
        byte[] bytes = readAllBytes(path);
        String text = decoder.decode(bytes, 0, bytes.length);
        if (decoder.malformed > 0) throw new MalformedInputException(decoder.malformed);
        return text;
    }

    public static String readString(Path path) throws IOException { return decode(path, new Decoder()); }

    public static String readString(Path path, Charset charset) throws IOException {
        return decode(path, Encoding.of(charset).decoder());
    }

    public static List<String> readAllLines(Path path) throws IOException { return Lines.of(readString(path)); }

    public static List<String> readAllLines(Path path, Charset charset) throws IOException {
        return Lines.of(readString(path, charset));
    }

    public static Stream<String> lines(Path path) throws IOException { return newBufferedReader(path).lines(); }

    public static Stream<String> lines(Path path, Charset charset) throws IOException {
        return newBufferedReader(path, charset).lines();
    }

    public static BufferedReader newBufferedReader(Path path) throws IOException {
        return newBufferedReader(path, StandardCharsets.UTF_8);
    }

    /** If the file is malformed anywhere, the first read fails. */
    public static BufferedReader newBufferedReader(Path path, Charset charset) throws IOException {
        try {
            readString(path, charset);
            return new BufferedReader(new InputStreamReader(newInputStream(path), charset));
        } catch (MalformedInputException failure) {
            return new BufferedReader(new Reader() {
                public int read(char[] into, int start, int most) throws IOException { throw failure; }

                public void close() {}
            });
        }
    }

    // Writing.

    public static OutputStream newOutputStream(Path path, OpenOption... options) throws IOException {
        if (has(options, StandardOpenOption.READ)) throw new IllegalArgumentException("READ not allowed");
        boolean appends = has(options, StandardOpenOption.APPEND);
        boolean truncates = options.length == 0 || has(options, StandardOpenOption.TRUNCATE_EXISTING);
        if (appends && truncates) throw new IllegalArgumentException("APPEND + TRUNCATE_EXISTING not allowed");
        if (has(options, StandardOpenOption.CREATE_NEW)) createFile(path);
        else if (options.length > 0 && !has(options, StandardOpenOption.CREATE)) size(path);
        FileSystem.close(check(FileSystem.open(name(path), FileSystem.TO_APPEND), path));
        if (appends || truncates) return new FileOutputStream(name(path), appends);
        // The old contents stay until they are overwritten. The host has no such mode, but a second
        // stream can put them back behind the first one's position.
        byte[] old = readAllBytes(path);
        OutputStream stream = new FileOutputStream(name(path));
        write(path, old, StandardOpenOption.APPEND);
        return stream;
    }

    public static BufferedWriter newBufferedWriter(Path path, OpenOption... options) throws IOException {
        return new BufferedWriter(new OutputStreamWriter(newOutputStream(path, options)));
    }

    public static BufferedWriter newBufferedWriter(Path path, Charset charset, OpenOption... options)
            throws IOException {
        return new BufferedWriter(new OutputStreamWriter(newOutputStream(path, options), charset));
    }

    public static Path write(Path path, byte[] bytes, OpenOption... options) throws IOException {
        if (bytes == null) throw new NullPointerException();
        OutputStream stream = newOutputStream(path, options);
        stream.write(bytes);
        stream.close();
        return path;
    }

    public static Path write(Path path, Iterable<? extends CharSequence> lines, OpenOption... options)
            throws IOException {
        return write(path, lines, StandardCharsets.UTF_8, options);
    }

    public static Path write(Path path, Iterable<? extends CharSequence> lines, Charset charset, OpenOption... options)
            throws IOException {
        StringBuilder text = new StringBuilder();
        for (CharSequence line : lines) text.append(line).append('\n');
        return writeString(path, text, charset, options);
    }

    public static Path writeString(Path path, CharSequence text, OpenOption... options) throws IOException {
        return writeString(path, text, StandardCharsets.UTF_8, options);
    }

    public static Path writeString(Path path, CharSequence text, Charset charset, OpenOption... options)
            throws IOException {
        String whole = text.toString();
        for (int i = 0, code; i < whole.length(); i += Character.charCount(code)) {
            code = whole.codePointAt(i);
            if (!Encoding.of(charset).canEncode(code)) throw new UnmappableCharacterException(1);
        }
        return write(path, whole.getBytes(charset), options);
    }

    // Making, moving and deleting.

    public static Path createFile(Path path) throws IOException {
        FileSystem.close(check(exists(path) ? FileSystem.EXISTS : FileSystem.open(name(path), FileSystem.TO_REPLACE),
                path));
        return path;
    }

    public static Path createDirectory(Path path) throws IOException {
        check(FileSystem.makeFolder(name(path)), path);
        return path;
    }

    public static Path createDirectories(Path path) throws IOException {
        if (isDirectory(path)) return path;
        if (path.getParent() == null || exists(path.getParent())) return createDirectory(path);
        createDirectories(path.getParent());
        return createDirectories(path).toAbsolutePath();
    }

    private static Path temporary(Path folder, String prefix, String suffix) {
        if ((prefix + suffix).contains("/")) throw new IllegalArgumentException("Invalid prefix or suffix");
        return Path.of(FileSystem.temporary(name(folder), prefix == null ? "" : prefix, suffix == null ? ".tmp"
                : suffix));
    }

    public static Path createTempFile(String prefix, String suffix) throws IOException {
        return createTempFile(Path.of("/tmp"), prefix, suffix);
    }

    public static Path createTempFile(Path folder, String prefix, String suffix) throws IOException {
        return createFile(temporary(folder, prefix, suffix));
    }

    public static Path createTempDirectory(String prefix) throws IOException {
        return createTempDirectory(Path.of("/tmp"), prefix);
    }

    public static Path createTempDirectory(Path folder, String prefix) throws IOException {
        return createDirectory(temporary(folder, prefix, ""));
    }

    public static void delete(Path path) throws IOException { check(FileSystem.delete(name(path)), path); }

    public static boolean deleteIfExists(Path path) throws IOException {
        int answer = FileSystem.delete(name(path));
        return answer != FileSystem.MISSING && check(answer, path) == 0;
    }

    private static void clear(Path target, CopyOption[] options) throws IOException {
        boolean isAtomic = has(options, StandardCopyOption.ATOMIC_MOVE);
        if (isAtomic || has(options, StandardCopyOption.REPLACE_EXISTING)) deleteIfExists(target);
        else if (exists(target)) check(FileSystem.EXISTS, target);
    }

    /** Says whether there is anything to do. */
    private static boolean prepare(Path source, Path target, CopyOption[] options) throws IOException {
        Path real = source.toRealPath();
        if (exists(target) && real.equals(target.toRealPath())) return false;
        clear(target, options);
        return true;
    }

    public static Path copy(Path source, Path target, CopyOption... options) throws IOException {
        if (prepare(source, target, options)) check(FileSystem.copy(name(source), name(target)), target);
        return target;
    }

    public static Path move(Path source, Path target, CopyOption... options) throws IOException {
        if (prepare(source, target, options)) check(FileSystem.move(name(source), name(target)), target);
        return target;
    }

    public static long copy(Path source, OutputStream sink) throws IOException {
        byte[] bytes = readAllBytes(source);
        sink.write(bytes);
        return bytes.length;
    }

    public static long copy(InputStream source, Path target, CopyOption... options) throws IOException {
        clear(target, options);
        return size(write(target, source.readAllBytes()));
    }

    // Folders, whose entries come in order of name.

    private static List<Path> entries(Path folder) throws IOException {
        size(folder);
        if (!isDirectory(folder)) throw new NotDirectoryException(folder.toString());
        List<Path> entries = new ArrayList<>();
        for (String name : FileSystem.list(name(folder))) entries.add(folder.resolve(name));
        return entries;
    }

    public static Stream<Path> list(Path folder) throws IOException { return entries(folder).stream(); }

    public static DirectoryStream<Path> newDirectoryStream(Path folder) throws IOException {
        List<Path> entries = entries(folder);
        return new DirectoryStream<Path>() {
            public Iterator<Path> iterator() { return entries.iterator(); }

            public void close() {}
        };
    }

    public static Stream<Path> walk(Path start) throws IOException { return walk(start, Integer.MAX_VALUE); }

    public static Stream<Path> walk(Path start, int depth) throws IOException {
        if (depth < 0) throw new IllegalArgumentException("'maxDepth' is negative");
        size(start);
        return gather(start, depth, new ArrayList<>()).stream();
    }

    private static List<Path> gather(Path path, int depth, List<Path> found) throws IOException {
        found.add(path);
        if (depth > 0 && isDirectory(path)) for (Path entry : entries(path)) gather(entry, depth - 1, found);
        return found;
    }
}
