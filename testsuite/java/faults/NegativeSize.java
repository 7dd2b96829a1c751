public class NegativeSize {
    public static void main(String[] args) {
        int[][] rows = new int[0][args.length - 1];
    }
}
