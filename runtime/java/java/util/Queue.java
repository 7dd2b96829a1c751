package java.util;

public interface Queue extends Collection {
    boolean offer(Object element);
    Object peek();
    Object poll();
    Object element();
    Object remove();
}
