package java.nio.charset;

import aliasc.MoreCharsets;
import java.util.Set;

/** The only charsets are those of StandardCharsets and MoreCharsets. */
public abstract class Charset implements Comparable<Charset> {
    private final String name;
    private final String[] aliases;

    protected Charset(String name, String[] aliases) {
        this.name = name;
        this.aliases = aliases;
    }

    public static Charset defaultCharset() { return StandardCharsets.UTF_8; }

    public static boolean isSupported(String name) { return find(name) != null; }

    public static Charset forName(String name) {
        Charset found = find(name);
        if (found == null) throw new UnsupportedCharsetException(name);
        return found;
    }

    private static Charset find(String name) {
        if (name == null) throw new IllegalArgumentException("Null charset name");
        if (name.isEmpty()) throw new IllegalCharsetNameException(name);
        for (int i = 0; i < name.length(); i++) {
            char next = name.charAt(i);
            boolean isPlain = next >= '0' && next <= '9' || (next | 32) >= 'a' && (next | 32) <= 'z';
            if (!isPlain && (i == 0 || "-+:_.".indexOf(next) < 0)) throw new IllegalCharsetNameException(name);
        }
        Charset[] all = {
            StandardCharsets.UTF_8, StandardCharsets.US_ASCII, StandardCharsets.ISO_8859_1,
            StandardCharsets.UTF_16, StandardCharsets.UTF_16BE, StandardCharsets.UTF_16LE,
            MoreCharsets.WINDOWS_1252, MoreCharsets.ISO_8859_15, MoreCharsets.UTF_16LE_BOM,
        };
        for (Charset charset : all) {
            if (charset.name.equalsIgnoreCase(name)) return charset;
            for (String alias : charset.aliases) {
                if (alias.equalsIgnoreCase(name)) return charset;
            }
        }
        return null;
    }

    public abstract boolean contains(Charset other);

    public final String name() { return name; }
    public String displayName() { return name; }
    public final Set<String> aliases() { return Set.of(aliases); }
    public final boolean isRegistered() { return true; }
    public boolean canEncode() { return true; }
    public final int compareTo(Charset other) { return name.compareToIgnoreCase(other.name); }

    public final boolean equals(Object other) {
        return other instanceof Charset && name.equals(((Charset) other).name);
    }

    public final int hashCode() { return name.hashCode(); }
    public final String toString() { return name; }
}
