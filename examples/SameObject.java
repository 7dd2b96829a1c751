// Two names for one object. In the second call the store to `to.level` changes `from.level`, so the
// load must stay in the loop. An analysis that says otherwise is caught.
//
//     aliasc explain examples/SameObject.java -O1
//     aliasc run examples/SameObject.java -O1 --alias unsound --check-alias
public class SameObject {
    public static void main(String[] args) {
        Tank small = new Tank();
        Tank large = new Tank();
        small.level = 1;
        pour(small, large, 10);
        pour(small, small, 10);
        System.out.println(large.level + " " + small.level);
    }

    static void pour(Tank from, Tank to, int times) {
        for (int i = 0; i < times; i++) {
            to.level = to.level + from.level;
        }
    }
}

class Tank {
    int level;
}
