// The boxes, Math and StrictMath.
public class Arithmetic {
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
        show(Integer.decode("-0x1f"), Long.decode("017"), Integer.parseUnsignedInt("4294967295"),
                Long.toUnsignedString(-1, 36));
        show(Long.divideUnsigned(-1, 10), Integer.remainderUnsigned(-1, 7), Integer.reverseBytes(0x01020304),
                Long.bitCount(-2));
        show(Double.toHexString(0.1), Float.toHexString(Float.MIN_VALUE), Double.parseDouble("0x1.8p-1074"),
                Float.parseFloat("1.00000017881393421514957253748434595763683319091796875001"));
        show(Math.exp(1), Math.log(0.7), Math.pow(1.05, 10), Math.sin(0.8), StrictMath.exp(1), StrictMath.log(0.7),
                StrictMath.log10(7));
        show(Math.sinh(0.3), Math.cosh(1), Math.tanh(2), Math.expm1(1e-9), Math.log1p(0.5), Math.cbrt(-27),
                Math.hypot(3e200, 4e200));
        show(Math.ulp(1f), Math.nextDown(0.0), Math.scalb(3.0, -1075), Math.IEEEremainder(7, 2),
                Math.copySign(2, -0.0));
        show(Math.multiplyHigh(Long.MIN_VALUE, 3), Math.floorMod(-7L, 3), Math.addExact(Long.MAX_VALUE, -1));
        refuse(() -> Math.multiplyExact(1L << 32, 1L << 31));
        refuse(() -> Math.subtractExact(Integer.MIN_VALUE, 1));
        refuse(() -> Byte.parseByte("128"));
        refuse(() -> Integer.parseInt("1", 37));
        refuse(() -> Double.parseDouble("1.2.3"));
    }
}
