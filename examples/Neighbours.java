// Each iteration reads two elements that the iterations before it wrote. -O2 carries them round the
// loop in registers, which -O1 cannot do under any analysis.
//
//     aliasc measure examples/Neighbours.java
public class Neighbours {
    public static void main(String[] args) {
        long[] fibonacci = new long[90];
        fibonacci[1] = 1;
        for (int i = 2; i < fibonacci.length; i++) {
            fibonacci[i] = fibonacci[i - 1] + fibonacci[i - 2];
        }
        System.out.println(fibonacci[89]);
    }
}
