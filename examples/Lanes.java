// Four interleaved lanes in one array. Only residues tell lane 1 from lane 3.
public class Lanes {
    static int mix(int[] v, int i, int j) {
        int before = v[4 * i + 1];
        v[4 * j + 3] = before + 1;
        return before + v[4 * i + 1];
    }

    public static void main(String[] args) {
        int[] v = new int[400];
        for (int i = 0; i < v.length; i++) v[i] = i;
        int sum = 0;
        for (int n = 0; n < 1000; n++) sum += mix(v, n % 100, n % 7);
        System.out.println(sum);
    }
}
