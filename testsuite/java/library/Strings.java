import java.util.StringTokenizer;

public class Strings {
    static final String GREETING = "hel" + 'l' + "o" + 1 + true;

    public static void main(String[] args) {
        String text = " The quick fox ", built = new String("hello1true"), none = null;
        System.out.println((GREETING == "hello1true") + " " + (built == GREETING) + " " + built.equals(GREETING) + none + null);
        System.out.println(text.trim() + text.length() + text.charAt(1) + text.substring(5, 10) + text.substring(11) + text.hashCode());
        System.out.println(text.indexOf('q') + " " + text.indexOf("fox") + " " + text.indexOf(' ', 1) + " " + text.lastIndexOf(' ') + " " + text.lastIndexOf("z"));
        System.out.println(text.toUpperCase() + text.toLowerCase() + text.replace(' ', '_') + text.replace("quick", "slow") + "ab".replace("", "-"));
        System.out.println(text.startsWith(" T") + " " + text.endsWith("x") + " " + text.contains("ick") + " " + "ABC".equalsIgnoreCase("abc"));
        System.out.println("apple".compareTo("apply") + " " + "app".compareTo("apple") + " " + new String(new char[] {'a', 'b', 'c'}, 1, 2));
        none += 1 + 2;
        none += 'c';
        System.out.println(none + 1 + 2 + Long.MIN_VALUE + (short) -5 + new String("né".getBytes()));

        StringBuffer buffer = new StringBuffer("abc");
        buffer.append(1).append('x').append(2.5f).append(new char[] {'y'}).insert(0, false).deleteCharAt(1).reverse();
        buffer.setCharAt(0, 'Y');
        buffer.setLength(9);
        System.out.println(buffer + " " + buffer.length() + buffer.indexOf("x") + buffer.replace(1, 3, "----").delete(6, 99));
        StringBuilder changing = new StringBuilder("a");
        System.out.println("" + changing + changing.append("b"));

        StringTokenizer words = new StringTokenizer("a, b,,c ", ", ");
        while (words.hasMoreTokens()) System.out.print(words.countTokens() + words.nextToken());
        System.out.println();
        for (String pattern : new String[] {",", "\\s+", "[ ,]+", "", "\\.|b", "[^a-c]", "^ *", "\\d?$"}) {
            String sample = " a,b  c.1,,";
            System.out.println(java.util.Arrays.asList(sample.split(pattern)) + " " + sample.split(pattern, -1).length
                    + " " + sample.split(pattern, 2).length + " " + sample.replaceAll(pattern, "#"));
        }
        System.out.println("-12".matches("-?\\d+") + " " + "a1".matches("\\w") + " " + "abab".matches(".*b"));
        System.out.printf("%n[%5d|%-5s|%05d|%x|%,d|%c|%b|%%]%n", 42, "ab", -42, -1, 1234567L, 'z', null);
        System.out.println(String.format("%.2f %8.3f %+.0f %e %.1e %.3s %X", 2.675, -0.0005, 2.5, 12345.678, 9.96, "abcdef", 255));

        try { text.charAt(99); } catch (IndexOutOfBoundsException e) { System.out.println(e); }
        try { text.substring(3, 2); } catch (IndexOutOfBoundsException e) { System.out.println(e); }
    }
}
