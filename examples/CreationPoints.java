// `limit` and `count` have one type, so types cannot tell them apart. But each comes from its own
// `new`, and points-to analysis follows them into the method.
//
//     aliasc measure examples/CreationPoints.java
//     aliasc alias examples/CreationPoints.java
public class CreationPoints {
    public static void main(String[] args) {
        Cell limit = new Cell();
        Cell count = new Cell();
        limit.value = 1000;
        countUp(count, limit);
        System.out.println(count.value);
    }

    static void countUp(Cell count, Cell limit) {
        while (count.value < limit.value) {
            count.value++;
        }
    }
}

class Cell {
    int value;
}
