package java.nio.file;

import aliasc.FileSystem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** A path as Unix writes it. The empty path has one name, which is empty, and the root has none. */
final class SlashPath implements Path {
    private final String path;

    SlashPath(String path) {
        if (path.indexOf(0) >= 0) throw new InvalidPathException(path, "Nul character not allowed");
        this.path = FileSystem.tidy(path);
    }

    private static List<String> names(Path whole) {
        String path = whole.toString();
        List<String> names = new ArrayList<>();
        for (int start = whole.isAbsolute() ? 1 : 0, end; start < path.length(); start = end + 1) {
            end = (path + "/").indexOf('/', start);
            names.add(path.substring(start, end));
        }
        return names;
    }

    public boolean isAbsolute() { return path.startsWith("/"); }

    public Path getRoot() { return isAbsolute() ? new SlashPath("/") : null; }

    public Path getFileName() {
        return path.equals("/") ? null : new SlashPath(path.substring(path.lastIndexOf('/') + 1));
    }

    public Path getParent() { return FileSystem.parent(path) == null ? null : new SlashPath(FileSystem.parent(path)); }

    public int getNameCount() { return path.isEmpty() ? 1 : names(this).size(); }

    public Path getName(int index) { return subpath(index, index + 1); }

    public Path subpath(int begin, int end) {
        if (begin < 0 || begin >= end || end > getNameCount()) throw new IllegalArgumentException();
        return path.isEmpty() ? this : new SlashPath(String.join("/", names(this).subList(begin, end)));
    }

    public boolean startsWith(Path other) {
        String start = other.toString();
        return path.equals(start) || !start.isEmpty() && path.startsWith(start.equals("/") ? start : start + "/");
    }

    public boolean endsWith(Path other) {
        String end = other.toString();
        return path.equals(end) || !end.isEmpty() && path.endsWith("/" + end);
    }

    public Path normalize() {
        List<String> kept = new ArrayList<>();
        for (String name : names(this)) {
            int last = kept.size() - 1;
            if (name.equals("..") && last >= 0 && !kept.get(last).equals("..")) kept.remove(last);
            else if (!name.equals(".") && !(name.equals("..") && isAbsolute())) kept.add(name);
        }
        return new SlashPath((isAbsolute() ? "/" : "") + String.join("/", kept));
    }

    public Path resolve(Path other) { return other.isAbsolute() ? other : Path.of(path, other.toString()); }

    public Path relativize(Path other) {
        if (isAbsolute() != other.isAbsolute()) throw new IllegalArgumentException("'other' is different type of Path");
        if (path.isEmpty()) return other;
        List<String> from = names(normalize()), to = names(other.normalize());
        int common = 0;
        while (common < from.size() && common < to.size() && from.get(common).equals(to.get(common))) common++;
        if (from.lastIndexOf("..") >= common) {
            throw new IllegalArgumentException("Unable to compute relative  path from " + this + " to " + other);
        }
        return new SlashPath("../".repeat(from.size() - common) + String.join("/", to.subList(common, to.size())));
    }

    public Path toAbsolutePath() { return new SlashPath(FileSystem.absolute("")).resolve(this); }

    public Path toRealPath(LinkOption... options) throws IOException {
        if (!Files.exists(this)) throw new NoSuchFileException(path);
        return new SlashPath(FileSystem.absolute(path));
    }

    public Iterator<Path> iterator() {
        List<Path> names = new ArrayList<>();
        for (int i = 0; i < getNameCount(); i++) names.add(getName(i));
        return names.iterator();
    }

    public int compareTo(Path other) { return path.compareTo(other.toString()); }
    public boolean equals(Object other) { return other instanceof SlashPath && path.equals(other.toString()); }
    public int hashCode() { return path.hashCode(); }
    public String toString() { return path; }
}
