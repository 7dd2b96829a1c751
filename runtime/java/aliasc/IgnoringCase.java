package aliasc;

import java.io.Serializable;
import java.util.Comparator;

final class IgnoringCase implements Comparator<String>, Serializable {
    public int compare(String one, String other) { return one.compareToIgnoreCase(other); }
}
