public class NullField {
    NullField next;
    public static void main(String[] args) {
        System.out.println("before");
        new NullField().next.next = null;
    }
}
