// A store to one field cannot change another. So `account.rate` need be loaded only once, and any
// analysis that knows the names of fields can tell.
//
//     aliasc measure examples/TwoFields.java
public class TwoFields {
    public static void main(String[] args) {
        Account account = new Account();
        account.rate = 3;
        addInterest(account, 1000);
        System.out.println(account.balance);
    }

    static void addInterest(Account account, int days) {
        for (int day = 0; day < days; day++) {
            account.balance += account.rate;
        }
    }
}

class Account {
    int balance;
    int rate;
}
