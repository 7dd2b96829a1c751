// The call may write `shared.next`, so the loop's first load of it gets its value, on the back edge,
// from the loads that follow the call. An analysis that removes one of those must not lose that.
public class RemovedSupplier {
    static class Node {
        int value;
        Node next;

        Node() {
            next = this;
        }
    }

    static Node shared = new Node();
    static int rare = -1;

    static int allocate() {
        return new Node().value;
    }

    public static void main(String[] args) {
        int sum = shared.next.value;
        for (int i = 0; i < 100; i++) {
            sum += shared.next.value + allocate();
            if (i != rare) {
                sum += shared.next.value + 1;
            } else {
                sum -= shared.next.value;
            }
        }
        System.out.println(sum);
    }
}
