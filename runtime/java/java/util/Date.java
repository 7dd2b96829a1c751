package java.util;

import java.io.Serializable;

/** The time zone is always UTC. As in Java, the calendar is the Julian one until October 1582. */
public class Date implements Cloneable, Comparable<Date>, Serializable {
    private static final long DAY = 86400000, FIRST_GREGORIAN_DAY = -141427;
    /** The fields, in the order of the constructor's parameters. */
    private static final int YEAR = 0, MONTH = 1, DATE = 2, HOURS = 3, MINUTES = 4, SECONDS = 5;

    private long time;

    public Date() { this(System.currentTimeMillis()); }
    public Date(long time) { this.time = time; }
    public Date(int year, int month, int date) { this(year, month, date, 0, 0, 0); }
    public Date(int year, int month, int date, int hours, int minutes) { this(year, month, date, hours, minutes, 0); }

    public Date(int year, int month, int date, int hours, int minutes, int seconds) {
        this(UTC(year, month, date, hours, minutes, seconds));
    }

    public static long UTC(int year, int month, int date, int hours, int minutes, int seconds) {
        long months = (year + 1900L) * 12 + month, day = firstDay(months, true) + date - 1;
        if (day < FIRST_GREGORIAN_DAY) day = firstDay(months, false) + date - 1;
        return day * DAY + ((hours * 60L + minutes) * 60 + seconds) * 1000;
    }

    /** The day, counted from 1970, on which a month starts. Years start in March here, so a leap day comes last. */
    private static long firstDay(long monthsSinceYearZero, boolean isGregorian) {
        long year = Math.floorDiv(monthsSinceYearZero - 2, 12), month = Math.floorMod(monthsSinceYearZero - 2, 12);
        long dropped = isGregorian ? Math.floorDiv(year, 100) - Math.floorDiv(year, 400) : 2;
        return 365 * year + Math.floorDiv(year, 4) - dropped + (153 * month + 2) / 5 - 719468;
    }

    private int[] fields() {
        long day = Math.floorDiv(time, DAY);
        boolean isGregorian = day >= FIRST_GREGORIAN_DAY;
        long months = (long) (day / (isGregorian ? 30.436875 : 30.4375)) + 1970 * 12 + 2;
        while (firstDay(months, isGregorian) > day) months--;
        int seconds = (int) (Math.floorMod(time, DAY) / 1000), date = (int) (day - firstDay(months, isGregorian)) + 1;
        int year = (int) Math.floorDiv(months, 12) - 1900;
        return new int[] {year, Math.floorMod(months, 12), date, seconds / 3600, seconds / 60 % 60, seconds % 60};
    }

    private void set(int field, int value) {
        int[] all = fields();
        all[field] = value;
        time = UTC(all[YEAR], all[MONTH], all[DATE], all[HOURS], all[MINUTES], all[SECONDS])
                + Math.floorMod(time, 1000);
    }

    /** The years before the year 1 are counted backwards from it. */
    private int yearOfEra() {
        int year = fields()[YEAR] + 1900;
        return year > 0 ? year : 1 - year;
    }

    public long getTime() { return time; }
    public int getYear() { return yearOfEra() - 1900; }
    public int getMonth() { return fields()[MONTH]; }
    public int getDate() { return fields()[DATE]; }
    public int getHours() { return fields()[HOURS]; }
    public int getMinutes() { return fields()[MINUTES]; }
    public int getSeconds() { return fields()[SECONDS]; }
    public int getDay() { return Math.floorMod(Math.floorDiv(time, DAY) + 4, 7); }
    public int getTimezoneOffset() { return 0; }

    public void setTime(long time) { this.time = time; }
    public void setYear(int year) { set(YEAR, year); }
    public void setMonth(int month) { set(MONTH, month); }
    public void setDate(int date) { set(DATE, date); }
    public void setHours(int hours) { set(HOURS, hours); }
    public void setMinutes(int minutes) { set(MINUTES, minutes); }
    public void setSeconds(int seconds) { set(SECONDS, seconds); }

    public boolean before(Date other) { return time < other.time; }
    public boolean after(Date other) { return time > other.time; }
    public int compareTo(Date other) { return Long.compare(time, other.time); }
    public boolean equals(Object other) { return other instanceof Date && getTime() == ((Date) other).getTime(); }
    public int hashCode() { return Long.hashCode(getTime()); }

    public Object clone() {
        try {
            return super.clone();
        } catch (CloneNotSupportedException impossible) {
            return null;
        }
    }

    private static String name(String names, int index) { return names.substring(3 * index, 3 * index + 3); }

    private static String twoDigits(int number) { return "" + number / 10 + number % 10; }

    private String month() { return name("JanFebMarAprMayJunJulAugSepOctNovDec", fields()[MONTH]); }

    private String clock() {
        int[] all = fields();
        return twoDigits(all[HOURS]) + ":" + twoDigits(all[MINUTES]) + ":" + twoDigits(all[SECONDS]);
    }

    public String toString() {
        return name("SunMonTueWedThuFriSat", getDay()) + " " + month() + " " + twoDigits(fields()[DATE]) + " " + clock()
                + " UTC " + yearOfEra();
    }

    public String toGMTString() { return fields()[DATE] + " " + month() + " " + yearOfEra() + " " + clock() + " GMT"; }
}
