// Dust in orbit round a star, in a steady wind. Each alias analysis sees through a different part
// of it, as the comments say.
//
//     aliasc measure examples/Particles.java
//     aliasc explain examples/Particles.java
public class Particles {
    public static void main(String[] args) {
        Star star = new Star();
        star.mass = 400;
        Body planet = new Body();
        planet.x = 90;
        planet.mass = 3;
        Space space = new Space(star, planet, new Vector(0.002, -0.001));

        Particle[] dust = new Particle[40];
        for (int i = 0; i < dust.length; i++) {
            dust[i] = new Particle();
            dust[i].x = 20 + i;
            dust[i].velocity = new Vector(0, Math.sqrt(star.mass / dust[i].x));
        }
        for (int frame = 0; frame < 20; frame++) {
            for (Particle particle : dust) space.move(particle, 10);
            Survey.extend(space.bounds, dust);
        }

        double[] bounds = space.bounds;
        System.out.println("x from " + (int) bounds[0] + " to " + (int) bounds[1]);
        System.out.println("y from " + (int) bounds[2] + " to " + (int) bounds[3]);
        System.out.println("densest ring: " + Survey.densestRing(dust));
    }
}

class Vector {
    double x, y;

    Vector(double x, double y) {
        this.x = x;
        this.y = y;
    }
}

class Body {
    double x, y, mass;
}

class Star extends Body {}

class Particle extends Body {
    Vector velocity;
}

class Space {
    final Star star;
    final Body planet;
    final Vector wind;
    final double[] bounds = new double[4];
    double tick = 0.05;

    Space(Star star, Body planet, Vector wind) {
        this.star = star;
        this.planet = planet;
        this.wind = wind;
    }

    static double pull(double mass, double dx, double dy) {
        double square = dx * dx + dy * dy;
        return mass / (square * Math.sqrt(square));
    }

    // Can a store to p.x change star.x? No Particle is a Star (fieldtypedecl). Or planet.x? No
    // Particle is ever used as a Body (smfieldtyperefs). Can p.velocity be the wind? They come
    // from different `new` expressions (pointsto).
    void move(Particle p, int steps) {
        for (int step = 0; step < steps; step++) {
            double toStar = pull(star.mass, star.x - p.x, star.y - p.y);
            double toPlanet = pull(planet.mass, planet.x - p.x, planet.y - p.y);
            p.velocity.x += (toStar * (star.x - p.x) + toPlanet * (planet.x - p.x) + wind.x) * tick;
            p.velocity.y += (toStar * (star.y - p.y) + toPlanet * (planet.y - p.y) + wind.y) * tick;
            p.x += p.velocity.x * tick;
            p.y += p.velocity.y * tick;
        }
    }
}

class Survey {
    // Types cannot tell one element from another, but address arithmetic can (modk, affine).
    static void extend(double[] bounds, Particle[] dust) {
        for (Particle p : dust) {
            bounds[0] = p.x < bounds[0] ? p.x : bounds[0];
            bounds[1] = p.x > bounds[1] ? p.x : bounds[1];
            bounds[2] = p.y < bounds[2] ? p.y : bounds[2];
            bounds[3] = p.y > bounds[3] ? p.y : bounds[3];
        }
    }

    // Both arrays are made here, so they are not the same array (sites).
    static int densestRing(Particle[] dust) {
        int[] counts = new int[80];
        for (Particle p : dust) counts[(int) Math.sqrt(p.x * p.x + p.y * p.y)]++;
        int[] blurred = new int[counts.length];
        for (int ring = 0; ring < counts.length; ring++) {
            for (int other = 0; other < counts.length; other++) {
                blurred[other] += 100 * counts[ring] / (1 + Math.abs(ring - other));
            }
        }
        int best = 0;
        for (int ring = 1; ring < blurred.length; ring++) {
            if (blurred[ring] > blurred[best]) best = ring;
        }
        return best;
    }
}
