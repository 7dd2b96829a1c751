public class Control {
    static boolean say(String text, boolean truth) {
        System.out.print(text);
        return truth;
    }

    static String size(int n) {
        String text = "";
        switch (n) {
            case -1: case 0: return "none";
            case 1: text += "one ";
            default: text += "other ";
            case 2: int twice = 2 * n; text += twice; break;
            case 3: case 4: case 5: twice = 0; text += "few" + twice; break;
            case Integer.MIN_VALUE: case Integer.MAX_VALUE: text = "extreme";
        }
        return text;
    }

    static int score(String word) {
        switch (word) {
            case "one": return 1;
            case "two": case "deux": return 2;
            default: return -1;
        }
    }

    public static void main(String[] args) {
        for (int n = -2; n < 7; n++) System.out.println(size(n));
        System.out.println(size(1 << 31) + score("one") + score("de".concat("ux")) + score(""));
        System.out.println(say("a", false) && say("b", true) || say("c", true) & say("d", false) | !say("e", false));

        rows:
        for (int i = 0, j = 9; ; i++, j--) {
            int k = 0;
            do {
                if (++k == 2) continue;
                if (k > i) continue rows;
                if (i * k > j) break rows;
                System.out.println(i + " " + k);
            } while (k < 3);
        }
        block: {
            for (char c : "abc".toCharArray()) {
                switch (c) {
                    case 'a': continue;
                    case 'b': break;
                    default: break block;
                }
                System.out.println(c);
            }
            System.out.println("not reached");
        }
        int[] numbers = {1, 2, 3,};
        for (long n : numbers) {
            numbers = null;
            System.out.println(n);
        }
        synchronized (args) { assert say("assertions are off", false); }
        var inferred = 1L << 40;
        System.out.println(inferred);
    }
}
