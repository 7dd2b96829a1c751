package java.util;

/** Only a reading of the clock. */
public final class Date {
    private final long time;

    public Date() { this(System.currentTimeMillis()); }

    public Date(long time) { this.time = time; }

    public long getTime() { return time; }
}
