package aliasc;

import java.util.Properties;

/** The system properties. They say nothing of the host, so that a program does the same everywhere. */
public final class SystemProperties {
    private static final String STANDARD = "\nfile.encoding=UTF-8\nfile.separator=/\njava.class.path=\n"
            + "java.class.version=61.0\njava.home=/\njava.io.tmpdir=/tmp\njava.library.path=\n"
            + "java.runtime.name=aliasc\njava.runtime.version=17\n"
            + "java.specification.name=Java Platform API Specification\njava.specification.vendor=Oracle Corporation\n"
            + "java.specification.version=17\njava.vendor=aliasc\njava.vendor.url=\njava.version=17\n"
            + "java.version.date=2021-09-14\njava.vm.info=\njava.vm.name=aliasc\n"
            + "java.vm.specification.name=Java Virtual Machine Specification\n"
            + "java.vm.specification.vendor=Oracle Corporation\njava.vm.specification.version=17\n"
            + "java.vm.vendor=aliasc\njava.vm.version=17\nnative.encoding=UTF-8\nos.arch=riscv64\nos.name=Linux\n"
            + "os.version=0\npath.separator=:\nuser.country=US\nuser.home=/\nuser.language=en\nuser.name=user\n";

    /** Null until a program changes or lists them, so that reading one needs no hash table. */
    private static Properties table;

    public static String checked(String name) {
        if (name == null) throw new NullPointerException("key can't be null");
        if (name.isEmpty()) throw new IllegalArgumentException("key can't be empty");
        return name;
    }

    public static String get(String name) {
        checked(name);
        return table == null ? standard(name) : table.getProperty(name);
    }

    private static String standard(String name) {
        if (name.equals("line.separator")) return "\n";
        if (name.equals("user.dir")) return FileSystem.absolute("");
        int at = name.indexOf('\n') < 0 ? STANDARD.indexOf("\n" + name + "=") : -1;
        return at < 0 ? null : STANDARD.substring(at + name.length() + 2, STANDARD.indexOf('\n', at + 1));
    }

    public static Properties all() {
        if (table != null) return table;
        table = new Properties();
        for (String line : Lines.of("line.separator=\nuser.dir=" + STANDARD)) {
            String name = line.substring(0, line.indexOf('='));
            table.setProperty(name, standard(name));
        }
        return table;
    }

    public static void replace(Properties properties) { table = properties; }
}
