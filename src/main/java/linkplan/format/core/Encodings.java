package linkplan.format.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import linkplan.network.BadInputException;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Turns bytes into text: by what a file marks, else as UTF-8, else by a guess that is reported. */
public final class Encodings {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final String WESTERN_LETTERS = "éèêàâçîïôùûëüöäßñáíóúãõåæøÉÖÜÄÅØ’–°€";
  private static final int SAMPLE = 1 << 16;

  private Encodings() {}

  /**
   * The text of a file, without a byte-order mark. The stated encoding counts only for a file that
   * has no mark and is not UTF-8, which other text hardly ever is by chance.
   */
  public static String decode(byte[] bytes, @Nullable Charset stated, Consumer<String> warnings) {
    String text = new String(bytes, of(bytes, stated, warnings));
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    return text.substring(start);
  }

  /** The encoding that {@link #decode} would use. */
  public static Charset of(byte[] bytes, @Nullable Charset stated, Consumer<String> warnings) {
    Charset marked = marked(bytes);
    return marked != null
        ? marked
        : isUtf8(bytes) ? UTF_8 : stated != null ? stated : guess(bytes, warnings);
  }

  /** By a byte-order mark, or by the zero bytes that UTF-16 has among Latin letters. */
  private static @Nullable Charset marked(byte[] bytes) {
    if (bytes.length < 4) {
      return null;
    }
    int start = ByteBuffer.wrap(bytes).getInt();
    if (start == 0xFFFE0000 || start == 0x0000FEFF) {
      return Charset.forName("UTF-32");
    }
    if (bytes[0] != 0 && start << 8 == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (start >>> 8 == 0xEFBBBF) {
      return UTF_8;
    }
    if (start >>> 16 == 0xFFFE || (bytes[0] != 0 && (start & 0x00FF00FF) == 0)) {
      return UTF_16LE;
    }
    return start >>> 16 == 0xFEFF || (bytes[1] != 0 && (start & 0xFF00FF00) == 0) ? UTF_16BE : null;
  }

  public static boolean isUtf8(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(8192);
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }

  /** The likeliest encoding of text that is not UTF-8. The warning shows a word as it was read. */
  public static Charset guess(byte[] bytes, Consumer<String> warnings) {
    byte[] words = wordsBeyondAscii(bytes);
    String asUtf8 = new String(words, UTF_8);
    long broken = asUtf8.chars().filter(c -> c == '\uFFFD').count();
    if (asUtf8.chars().filter(c -> c > Byte.MAX_VALUE).count() > 3 * broken) {
      warnings.accept("it is UTF-8 but for a few stray bytes, so some letters are lost.");
      return UTF_8;
    }
    Charset charset = isAccentedLatin(words) ? likeliestWestern(words) : detected(words);
    String example = new String(words, charset).strip().split(" ", 2)[0];
    warnings.accept(
        "its encoding is not stated, or not rightly, so it was read as %s. If %s looks wrong, give --encoding."
            .formatted(charset.name(), Names.quoted(example)));
    return charset;
  }

  /**
   * The encoding that a file states, unless that is a Western default and whole words are of
   * another script.
   */
  public static Charset orGuess(@Nullable Charset stated, byte[] bytes, Consumer<String> warnings) {
    boolean western = WESTERN.equals(stated) || ISO_8859_1.equals(stated);
    if (stated != null && (!western || isAccentedLatin(wordsBeyondAscii(bytes)))) {
      return stated;
    }
    return isUtf8(bytes) ? UTF_8 : guess(bytes, warnings);
  }

  /** Only these tell encodings apart: coordinates would drown them. */
  private static byte[] wordsBeyondAscii(byte[] bytes) {
    ByteArrayOutputStream words = new ByteArrayOutputStream();
    int start = 0;
    boolean beyond = false;
    for (int i = 0; i <= bytes.length && words.size() < SAMPLE; i++) {
      if (i < bytes.length && (bytes[i] < 0 || bytes[i] >= '@')) {
        beyond |= bytes[i] < 0;
        continue;
      }
      if (beyond) {
        words.write(bytes, start, Math.min(i - start, SAMPLE));
        words.write(' ');
      }
      start = i + 1;
      beyond = false;
    }
    return words.toByteArray();
  }

  /** Accents stand among plain letters, where other scripts have whole words of high bytes. */
  private static boolean isAccentedLatin(byte[] words) {
    int high = 0;
    int inRuns = 0;
    for (int i = 0; i < words.length; i++) {
      high += words[i] < 0 ? 1 : 0;
      inRuns += i > 0 && words[i] < 0 && words[i - 1] < 0 ? 1 : 0;
    }
    return inRuns * 3 <= high;
  }

  private static Charset likeliestWestern(byte[] words) {
    Charset best = WESTERN;
    for (String name : List.of("IBM850", "x-MacRoman")) {
      if (Charset.isSupported(name)
          && plausibility(words, Charset.forName(name)) > 2 * plausibility(words, best)) {
        best = Charset.forName(name);
      }
    }
    return best;
  }

  private static long plausibility(byte[] words, Charset charset) {
    return new String(words, charset).chars().filter(c -> WESTERN_LETTERS.indexOf(c) >= 0).count();
  }

  private static Charset detected(byte[] words) {
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(words);
    detector.dataEnd();
    String name = detector.getDetectedCharset();
    // The two differ in their capitals, which are too few to tell by, and Windows is far commoner.
    Charset found = name == null ? null : lookUp(name.equals("MACCYRILLIC") ? "1251" : name);
    return found == null || found.equals(UTF_8) ? WESTERN : found;
  }

  /** The encoding that a user named. */
  public static Charset named(String name) {
    Charset charset = lookUp(name);
    if (charset == null) {
      throw new BadInputException(
          "The encoding "
              + Names.quoted(name)
              + " is not known. Give one such as UTF-8, windows-1252 or Shift_JIS.");
    }
    return charset;
  }

  /**
   * By any usual name, or as a .cpg file spells it: "1252", "ANSI 1251", "88591". Null if unknown.
   */
  public static @Nullable Charset lookUp(String name) {
    String plain =
        name.strip().toUpperCase(Locale.ROOT).replaceFirst("^(ANSI|OEM|CP) ?(?=\\d)", "");
    if (plain.equals("65001") || plain.equals("UTF 8")) {
      return UTF_8;
    }
    String iso = Pattern.compile("^(ISO.?)?8859.?(?=\\d)").matcher(plain).replaceFirst("ISO-8859-");
    for (String candidate : List.of("windows-" + plain, "MS" + plain, "CP" + plain, iso)) {
      if (candidate.matches("[A-Za-z0-9][\\w.:+-]*") && Charset.isSupported(candidate)) {
        return Charset.forName(candidate);
      }
    }
    return null;
  }
}
