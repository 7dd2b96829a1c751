// An array answers Object's methods through the two interfaces that every array has.
public class ArrayBehindInterface {
    static class Point implements Cloneable {
        public String toString() { return "point"; }
    }

    public static void main(String[] args) {
        int[] numbers = new int[1];
        Cloneable cloneable = numbers;
        java.io.Serializable serializable = numbers;
        System.out.println(cloneable.equals(serializable));
        System.out.println(cloneable.hashCode() == serializable.hashCode());
        for (Cloneable one : new Cloneable[] {numbers, new Point[0], new Point()}) {
            System.out.println(one.toString().substring(0, 2));
        }
    }
}
