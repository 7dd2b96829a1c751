package java.util;

public class Stack extends Vector {
    public boolean empty() { return elementCount == 0; }

    public Object push(Object element) {
        addElement(element);
        return element;
    }

    public Object peek() {
        if (elementCount == 0) throw new EmptyStackException();
        return elementData[elementCount - 1];
    }

    public Object pop() {
        Object top = peek();
        removeElementAt(elementCount - 1);
        return top;
    }

    public int search(Object element) {
        int index = lastIndexOf(element);
        return index < 0 ? -1 : elementCount - index;
    }
}
