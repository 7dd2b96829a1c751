// A concatenation of constants is a constant, however its numbers are spelt.
public class FloatInConstantString {
    static final String BIG = "x" + 1e10;

    public static void main(String[] args) {
        System.out.println(BIG == "x1.0E10");
        switch ("NaN") {
            case "" + 0.0 / 0: System.out.println("matched");
        }
        System.out.println(1e7 + " " + 9999999.0 + " " + 0.001 + " " + -9.5e-4 + " " + -0.0);
        System.out.println(1.5e9f + " " + 1e-5f + " " + 1f / 0 + " " + -1.0 / 0);
        System.out.println(Double.MIN_VALUE + " " + Double.MAX_VALUE);
        System.out.println(Float.MIN_VALUE + " " + Float.MAX_VALUE);
    }
}
