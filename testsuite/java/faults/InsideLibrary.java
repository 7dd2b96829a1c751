// The report names this file's line, and not the library's.
public class InsideLibrary {
    public static void main(String[] args) {
        System.out.println(Integer.parseInt("12"));
        System.out.println(Integer.parseInt("twelve"));
    }
}
