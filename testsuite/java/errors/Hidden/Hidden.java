// Neither an import nor an array is a way round a class that may not be named.
import shop.Store.Shelf;
import shop.Cellar.Crate;

class Hidden {
    int count = shop.Store.secrets.length;
    Object copy = shop.Store.secrets.clone();
    Object first = shop.Store.secrets[0];
}
