import java.util.Random;

public class Numbers {
    public static void main(String[] args) {
        double[] doubles = {0, -0.0, 1, 0.1, 1.0 / 3, 100, 1e7, 9999999.5, 0.001, 0.00099, 123456789012345678.0, 1e21, 1e-300,
            Double.MAX_VALUE, Double.MIN_VALUE, Double.NEGATIVE_INFINITY, Double.NaN, Integer.MAX_VALUE};
        for (double d : doubles) System.out.println(d + " " + (float) d + " " + Double.valueOf("" + d).equals(d));
        System.out.println(Float.toString(Float.MIN_VALUE) + " " + Float.MAX_VALUE + " " + Double.parseDouble(" -.5e+2d ") + Float.parseFloat("1.1"));

        System.out.println(Integer.parseInt("-2147483648") + " " + Integer.parseInt("+ff", 16) + " " + Long.parseLong("9223372036854775807"));
        for (String bad : new String[] {"", "-", "2147483648", "1x", " 1"}) {
            try { Integer.parseInt(bad); } catch (NumberFormatException e) { System.out.println(e.getMessage()); }
        }
        try { Double.parseDouble("1e"); } catch (NumberFormatException e) { System.out.println(e.getMessage()); }
        System.out.println(Integer.toHexString(-2) + " " + Integer.toBinaryString(10) + " " + Long.toOctalString(-1) + " " + Integer.toString(-35, 36));
        System.out.println(Integer.bitCount(-1) + " " + Integer.highestOneBit(100) + " " + Long.numberOfTrailingZeros(0) + " " + Integer.reverse(6));
        Object[] boxes = {(byte) -1, (short) 2, 3, -4L, 5.5f, 6.5, 'c', true};
        for (Object box : boxes) System.out.println(box + " " + box.hashCode() + " " + box.equals(3));
        System.out.println(Double.compare(0.0, -0.0) + " " + new Integer(3).compareTo(4) + " " + new Double(2.9).intValue());
        System.out.println(Character.isLetter('é') + " " + Character.toUpperCase('q') + Character.digit('F', 16) + Character.isWhitespace('\n'));

        System.out.println(Math.round(2.5) + " " + Math.round(-2.5f) + " " + Math.round(0.49999999999999994) + " " + Math.round(1e30f) + " " + Math.rint(2.5));
        System.out.println(Math.max(-0.0, 0.0) + " " + Math.min(0.0, -0.0) + " " + Math.min(1, Double.NaN) + " " + Math.abs(Integer.MIN_VALUE) + " " + Math.abs(-0f));
        System.out.println(Math.sqrt(2) + " " + Math.floor(-1.5) + " " + Math.ceil(-0.5) + " " + Math.pow(2, 10) + " " + Math.pow(1, Double.NaN));
        System.out.println(Math.floorMod(-7, 3) + " " + Math.floorDiv(-7, 3) + " " + (float) Math.sin(1) + " " + (float) Math.atan2(1, 2));

        System.out.println(Math.hypot(3e300, 4e300) + " " + Math.cbrt(-27) + " " + Math.toDegrees(Math.PI));

        Random random = new Random(42);
        System.out.println(random.nextInt() + " " + random.nextInt(10) + " " + random.nextInt(64) + " " + random.nextInt((1 << 30) + 1));
        System.out.println(random.nextLong() + " " + random.nextDouble() + " " + random.nextFloat() + " " + random.nextBoolean());
        System.out.println((float) random.nextGaussian() + " " + (float) random.nextGaussian() + " " + (Math.random() < 1));
    }
}
