package java.lang;

import java.util.Iterator;

public interface Iterable {
    Iterator iterator();
}
