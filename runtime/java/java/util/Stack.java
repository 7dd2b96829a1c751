package java.util;

/** A vector whose last element is the top. */
public class Stack<E> extends Vector<E> {
    public Stack() {}

    public boolean empty() { return size() == 0; }

    public E push(E element) {
        addElement(element);
        return element;
    }

    public E peek() {
        int size = size();
        if (size == 0) throw new EmptyStackException();
        return elementAt(size - 1);
    }

    public E pop() {
        int top = size() - 1;
        E element = peek();
        removeElementAt(top);
        return element;
    }

    public int search(Object element) {
        int index = lastIndexOf(element);
        return index < 0 ? -1 : size() - index;
    }
}
