public class ThroughFinally {
    static int length(int[] numbers) { return numbers.length; }

    public static void main(String[] args) {
        try { length(null); } finally { System.out.println("finally"); }
    }
}
