// A call keeps a load in a loop only if the method, or an override of it, can write that location.
// `log` cannot write `price`. `discount` can, in one subclass.
//
//     aliasc explain examples/CallsThatWrite.java -O1
public class CallsThatWrite {
    public static void main(String[] args) {
        Shop shop = new Sale();
        shop.price = 2000;
        int before = 0;
        for (int day = 0; day < 1000; day++) {
            before += shop.price;
            shop.log();
        }
        int during = 0;
        for (int day = 0; day < 1000; day++) {
            during += shop.price;
            shop.discount();
        }
        System.out.println(before + " " + during + " " + shop.visits);
    }
}

class Shop {
    int price;
    int visits;

    void log() {
        visits++;
    }

    void discount() {}
}

class Sale extends Shop {
    void discount() {
        price--;
    }
}
