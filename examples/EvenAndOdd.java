// The loop writes only odd elements and reads element 0. The addresses differ modulo 8, which the
// mod-k analysis sees without knowing any types.
//
//     aliasc measure examples/EvenAndOdd.java
public class EvenAndOdd {
    public static void main(String[] args) {
        int[] samples = new int[2000];
        samples[0] = 7;
        fillRightChannel(samples);
        System.out.println(samples[1] + " " + samples[1999]);
    }

    static void fillRightChannel(int[] samples) {
        for (int i = 1; i < samples.length; i += 2) {
            samples[i] = samples[0] * i;
        }
    }
}
