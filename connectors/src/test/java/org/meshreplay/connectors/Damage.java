package org.meshreplay.connectors;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Random;

/** Seeded damage to a log's line. */
public final class Damage {
    private static final byte[] TELLING = " \t\"\\,;:/[]{}<>-.0919eE#%'\0\r\né".getBytes(ISO_8859_1);

    private Damage() {}

    public static byte[] to(String intact, Random random) {
        StringBuilder line = new StringBuilder(new String(intact.getBytes(UTF_8), ISO_8859_1));
        for (int changes = random.nextInt(4); changes > 0 && line.length() > 0; changes--) {
            int at = random.nextInt(line.length());
            int end = Math.min(line.length(), at + 1 + random.nextInt(20));
            char other = (char)
                    (random.nextInt(4) == 0 ? random.nextInt(256) : TELLING[random.nextInt(TELLING.length)] & 0xFF);
            switch (random.nextInt(6)) {
                case 0 -> line.setLength(at);
                case 1 -> line.delete(at, end);
                case 2 -> line.insert(at, line.substring(at, end));
                case 3 -> line.insert(at, other);
                case 4 -> line.delete(0, at);
                default -> line.setCharAt(at, other);
            }
        }
        return line.toString().getBytes(ISO_8859_1);
    }
}
