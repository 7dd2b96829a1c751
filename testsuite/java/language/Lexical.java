// Unicode escapes may stand for any character, and names need not be ASCII.
public class Lexical {
    static int größe = 2, \u0061b = 3, $_1 = 4;

    public static void main(String[] args) {
        // \u000a System.out.println("the escape ended the comment");
        System.out.println(größe + ab \u002b $_1);
        System.out.println("\\u0041 \u0041 \uuu0042 \101\60\0601 [\t\"\'\\]" + '\'' + '\u0043');
        System.out.println("é€😀".length() + " é€😀 \ud83d\ude00 " + "é€😀".getBytes().length);
        System.out.println(/* /* ** */ 1 /**/ - -1 + +1);;
    }
};
