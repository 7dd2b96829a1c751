public class BadCast {
    public static void main(String[] args) {
        Object object = args;
        String unused = (String) object;
    }
}
