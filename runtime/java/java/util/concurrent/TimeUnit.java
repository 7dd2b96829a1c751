package java.util.concurrent;

/** Units of time. A conversion that overflows gives the nearest long. */
public enum TimeUnit {
    NANOSECONDS(1L),
    MICROSECONDS(1_000L),
    MILLISECONDS(1_000_000L),
    SECONDS(1_000_000_000L),
    MINUTES(60_000_000_000L),
    HOURS(3_600_000_000_000L),
    DAYS(86_400_000_000_000L);

    private final long nanoseconds;

    TimeUnit(long nanoseconds) { this.nanoseconds = nanoseconds; }

    public long convert(long duration, TimeUnit unit) {
        if (unit.nanoseconds <= nanoseconds) return duration / (nanoseconds / unit.nanoseconds);
        long ratio = unit.nanoseconds / nanoseconds, limit = Long.MAX_VALUE / ratio;
        return duration > limit ? Long.MAX_VALUE : duration < -limit ? Long.MIN_VALUE : duration * ratio;
    }

    public long toNanos(long duration) { return NANOSECONDS.convert(duration, this); }

    public long toMicros(long duration) { return MICROSECONDS.convert(duration, this); }

    public long toMillis(long duration) { return MILLISECONDS.convert(duration, this); }

    public long toSeconds(long duration) { return SECONDS.convert(duration, this); }

    public long toMinutes(long duration) { return MINUTES.convert(duration, this); }

    public long toHours(long duration) { return HOURS.convert(duration, this); }

    public long toDays(long duration) { return DAYS.convert(duration, this); }
}
