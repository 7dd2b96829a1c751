import java.io.Serializable;

public class ArraysAndCasts {
    interface Tame {}
    static class Animal implements Cloneable {
        int[] legs = {4};
        byte age = 3;
        Animal twin() throws CloneNotSupportedException { return (Animal) clone(); }
    }
    static class Cat extends Animal implements Tame { double weight = 2.5; }
    static class Lion extends Cat {}
    static class Wolf extends Animal {}
    static class Dog extends Wolf implements Tame {}

    static int at(int index) {
        System.out.print(index);
        return index;
    }

    static void classify(Object o) {
        boolean[] is = {o instanceof Animal, o instanceof Cat, o instanceof Tame, o instanceof Object[], o instanceof Tame[],
            o instanceof Animal[][], o instanceof int[], o instanceof Cloneable, o instanceof Serializable[], o instanceof Object};
        for (boolean one : is) System.out.print(one ? 'y' : '.');
        System.out.println();
    }

    public static void main(String[] args) throws Exception {
        Object[] all = {new Animal(), new Cat(), new Lion(), new Wolf(), new Dog(), new Dog[0], new Cat[1][], new int[0], new int[0][], "", null};
        for (Object o : all) classify(o);

        Object[][] shelves = {new Tame[1], new Cat[1], new Object[1][], new Object[1]};
        for (Object[] shelf : shelves) {
            for (Object o : all) {
                try { shelf[0] = o; System.out.print('y'); } catch (ArrayStoreException e) { System.out.print('.'); }
            }
            System.out.println();
        }

        long[][][] cube = new long[at(2)][at(3)][];
        short[] shorts = {-1, 2}, rows[] = {shorts, shorts.clone(), {}};
        int i = 0;
        shorts[i] = shorts[i = 1];
        rows[at(1)][at(0)] *= at(7);
        System.out.println(" " + cube[1].length + cube[1][2] + shorts[0] + rows[1][0] + rows[2].length);

        Animal[] pets = new Cat[] {new Lion()}, copies = pets.clone();
        Cat twin = (Cat) pets[0].twin();
        System.out.println((copies instanceof Cat[]) + " " + (copies[0] == pets[0]) + " " + (twin != pets[0]));
        System.out.println((twin instanceof Lion) + " " + twin.weight + twin.age + (twin.legs == pets[0].legs));
        try {
            new ArraysAndCasts().clone();
        } catch (CloneNotSupportedException e) {
            System.out.println(e);
        }
    }
}
