package java.io;

import aliasc.FileSystem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A path in the program's own file system, where every file may be read and written, and none has a date. */
public class File implements Comparable<File>, Serializable {
    public static final char separatorChar = '/', pathSeparatorChar = ':';
    public static final String separator = "/", pathSeparator = ":";

    private final String path;

    public File(String path) { this.path = FileSystem.tidy(path); }

    public File(String parent, String child) { this(parent == null ? child : parent + "/" + child.toString()); }

    public File(File parent, String child) { this(parent == null ? null : parent.path, child); }

    public static File[] listRoots() { return new File[] {new File("/")}; }

    public static File createTempFile(String prefix, String suffix) throws IOException {
        return createTempFile(prefix, suffix, null);
    }

    public static File createTempFile(String prefix, String suffix, File folder) throws IOException {
        if (prefix.length() < 3) {
            throw new IllegalArgumentException("Prefix string \"" + prefix + "\" too short: length must be at least 3");
        }
        prefix = new File(prefix).getName();
        File file = new File(FileSystem.temporary(folder == null ? "/tmp" : folder.path, prefix, suffix == null
                ? ".tmp" : suffix));
        file.createNewFile();
        return file;
    }

    public String getPath() { return path; }
    public String getName() { return path.substring(path.lastIndexOf('/') + 1); }
    public String getParent() { return FileSystem.parent(path); }
    public File getParentFile() { return getParent() == null ? null : new File(getParent()); }
    public boolean isAbsolute() { return path.startsWith("/"); }

    public String getAbsolutePath() {
        return isAbsolute() ? path : FileSystem.tidy(FileSystem.absolute("") + "/" + path);
    }

    public File getAbsoluteFile() { return new File(getAbsolutePath()); }
    public String getCanonicalPath() throws IOException { return FileSystem.absolute(path); }
    public File getCanonicalFile() throws IOException { return new File(getCanonicalPath()); }
    public Path toPath() { return Path.of(path); }

    public boolean exists() { return FileSystem.exists(path); }
    public boolean isFile() { return FileSystem.size(path) >= 0; }
    public boolean isDirectory() { return FileSystem.size(path) == FileSystem.IS_FOLDER; }
    public boolean isHidden() { return getName().startsWith("."); }
    public boolean canRead() { return FileSystem.exists(path); }
    public boolean canWrite() { return FileSystem.exists(path); }
    public boolean canExecute() { return isDirectory(); }
    public long length() { return Math.max(FileSystem.size(path), 0); }

    public boolean createNewFile() throws IOException {
        if (FileSystem.exists(path)) return false;
        int handle = FileSystem.open(path, FileSystem.TO_REPLACE);
        if (handle < 0) throw new IOException(FileSystem.reason(handle));
        FileSystem.close(handle);
        return true;
    }

    public boolean delete() { return FileSystem.delete(path) == 0; }

    /** Every file goes when the run ends. */
    public void deleteOnExit() {}

    public boolean renameTo(File target) { return FileSystem.move(path, target.path) == 0; }

    public boolean mkdir() { return FileSystem.makeFolder(path) == 0; }

    public boolean mkdirs() {
        File whole = new File(FileSystem.absolute(path));
        if (whole.mkdir()) return true;
        return !whole.exists() && whole.getParentFile().mkdirs() && whole.mkdir();
    }

    public String[] list() { return FileSystem.list(path); }

    public String[] list(FilenameFilter filter) {
        File[] files = listFiles(filter);
        if (files == null) return null;
        String[] names = new String[files.length];
        for (int i = 0; i < names.length; i++) names[i] = files[i].getName();
        return names;
    }

    public File[] listFiles() { return listFiles((FileFilter) null); }

    public File[] listFiles(FilenameFilter filter) {
        return listFiles((File file) -> filter == null || filter.accept(this, file.getName()));
    }

    public File[] listFiles(FileFilter filter) {
        String[] names = FileSystem.list(path);
        if (names == null) return null;
        List<File> files = new ArrayList<>();
        for (String name : names) {
            File file = new File(this, name);
            if (filter == null || filter.accept(file)) files.add(file);
        }
        return files.toArray(new File[0]);
    }

    public int compareTo(File other) { return path.compareTo(other.path); }
    public boolean equals(Object other) { return other instanceof File && path.equals(((File) other).path); }
    public int hashCode() { return path.hashCode() ^ 1234321; }
    public String toString() { return getPath(); }
}
