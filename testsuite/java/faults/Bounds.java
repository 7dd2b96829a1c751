public class Bounds {
    public static void main(String[] args) {
        int[] numbers = new int[2];
        for (int i = 0; ; i++) System.out.println(numbers[i]);
    }
}
