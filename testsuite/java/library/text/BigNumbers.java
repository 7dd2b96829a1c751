import java.math.*;

// BigInteger and BigDecimal.
public class BigNumbers {
    static void show(Object... values) {
        for (Object value : values) System.out.print(value + " | ");
        System.out.println();
    }

    interface Action { void run() throws Exception; }

    static void refuse(Action action) {
        try {
            action.run();
            show("accepted");
        } catch (Exception refusal) {
            show(refusal);
        }
    }

    public static void main(String[] args) throws Exception {
        BigInteger large = BigInteger.valueOf(3).pow(2500), small = new BigInteger("-123456789012345678901234567890");
        show(large.multiply(large).add(small).divide(large).subtract(large), large.mod(small.abs()),
                large.sqrt().bitLength(), large.gcd(small));
        show(small.shiftRight(70), small.and(BigInteger.valueOf(0xffff)), small.toString(36), small.doubleValue(),
                small.bitCount(), small.hashCode());
        show(new BigInteger(small.toByteArray()), BigInteger.TWO.modPow(small, BigInteger.valueOf(1000003)),
                BigInteger.TEN.pow(9).nextProbablePrime());
        BigDecimal price = new BigDecimal("19.990"), three = BigDecimal.valueOf(3);
        show(price.multiply(three), price.divide(three, MathContext.DECIMAL32), price.divide(new BigDecimal("0.8")),
                price.remainder(three));
        show(price.stripTrailingZeros(), price.movePointLeft(9), price.scaleByPowerOfTen(6).toEngineeringString(),
                new BigDecimal(0.1), three.sqrt(MathContext.DECIMAL64));
        for (RoundingMode mode : RoundingMode.values()) refuse(() -> show(new BigDecimal("-2.5").setScale(0, mode)));
        show(price.equals(new BigDecimal("19.99")), price.compareTo(new BigDecimal("19.99")),
                String.format("%.1f %x", price, small));
        refuse(() -> BigDecimal.ONE.divide(three));
        refuse(() -> small.longValueExact());
    }
}
