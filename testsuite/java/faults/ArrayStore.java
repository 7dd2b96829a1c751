public class ArrayStore {
    public static void main(String[] args) {
        Object[] objects = new String[1];
        objects[0] = "fine";
        objects[0] = args;
    }
}
