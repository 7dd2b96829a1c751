package java.util;

import java.io.Serializable;

public final class UUID implements Comparable<UUID>, Serializable {
    private static Random generator;

    private final long high, low;

    public UUID(long high, long low) {
        this.high = high;
        this.low = low;
    }

    /** Like every unseeded generator here, it gives the same sequence in every run. */
    public static UUID randomUUID() {
        if (generator == null) generator = new Random();
        return new UUID(generator.nextLong() & ~0xf000L | 0x4000, generator.nextLong() >>> 2 | Long.MIN_VALUE);
    }

    public static UUID fromString(String text) {
        if (text.length() > 36) throw new IllegalArgumentException("UUID string too large");
        String[] parts = text.split("-", -1);
        if (parts.length != 5) throw new IllegalArgumentException("Invalid UUID string: " + text);
        return new UUID(field(parts[0], 32) << 32 | field(parts[1], 16) << 16 | field(parts[2], 16),
                field(parts[3], 16) << 48 | field(parts[4], 48));
    }

    private static long field(String digits, int bits) { return Long.parseLong(digits, 16) & (1L << bits) - 1; }

    private static String digits(long value, int bits) {
        return Long.toHexString(1L << bits | value & (1L << bits) - 1).substring(1);
    }

    public long getMostSignificantBits() { return high; }
    public long getLeastSignificantBits() { return low; }
    public int version() { return (int) high >> 12 & 15; }
    public int variant() { return low >= 0 ? 0 : low >>> 62 == 2 ? 2 : (int) (low >>> 61); }
    public int hashCode() { return Long.hashCode(high ^ low); }
    public boolean equals(Object other) { return other instanceof UUID && compareTo((UUID) other) == 0; }

    public int compareTo(UUID other) {
        return high != other.high ? Long.compare(high, other.high) : Long.compare(low, other.low);
    }

    public String toString() {
        return digits(high >> 32, 32) + "-" + digits(high >> 16, 16) + "-" + digits(high, 16) + "-"
                + digits(low >> 48, 16)
                + "-" + digits(low, 48);
    }
}
