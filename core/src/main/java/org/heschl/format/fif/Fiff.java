package org.heschl.format.fif;

import java.util.List;
import org.heschl.anatomy.Transform.Frame;

/** The numbers of the FIF dictionary that Heschl uses. */
final class Fiff {
  /** A tag opens with four integers: its kind, its type, its size, and where the next one lies. */
  static final int TAG_HEADER_BYTES = 16;

  static final int NEXT_FOLLOWS = 0;
  static final int NEXT_NONE = -1;

  static final int NOISE_COVARIANCE = 1;
  static final int ROLE_PREVIOUS_FILE = 1;
  static final int ROLE_NEXT_FILE = 2;

  /** The kinds of compensation of orders 1 to 3: the letters "G1BR" to "G3BR". */
  static final List<Integer> COMPENSATION_KINDS = List.of(0x47314252, 0x47324252, 0x47334252);

  /** Stands for a colon within a list of names, which colons separate. */
  static final String ESCAPED_COLON = "{COLON}";

  private Fiff() {}

  static int code(Frame frame) {
    return switch (frame) {
      case DEVICE -> 1;
      case HEAD -> 4;
      case MRI -> 5;
      case OTHER -> 0;
    };
  }

  static Frame frame(int code) {
    return switch (code) {
      case 1 -> Frame.DEVICE;
      case 4 -> Frame.HEAD;
      case 5 -> Frame.MRI;
      default -> Frame.OTHER;
    };
  }

  /** How a tag's bytes are read. */
  static final class Types {
    static final int VOID = 0;
    static final int SHORT = 2;
    static final int INT = 3;
    static final int FLOAT = 4;
    static final int DOUBLE = 5;
    static final int STRING = 10;
    static final int PACKED_SHORT = 16;
    static final int CHANNEL = 30;
    static final int ID = 31;
    static final int TRANSFORM = 35;

    /** Added to the type of the elements. Row after row, then the lengths backwards, then 2. */
    static final int DENSE_MATRIX = 0x40000000;

    private Types() {}
  }

  /** What a block is. */
  static final class Blocks {
    static final int MEASUREMENT = 100;
    static final int INFO = 101;
    static final int RAW_DATA = 102;
    static final int EVOKED = 104;
    static final int ASPECT = 105;
    static final int HPI_RESULT = 109;
    static final int CONTINUOUS_DATA = 112;
    static final int CHANNEL = 113;
    static final int REFERENCE = 118;
    static final int SHIELDED_RAW_DATA = 119;
    static final int SHIELDED_ASPECT = 120;
    static final int BEM_SURFACE = 311;
    static final int PROJECTORS = 313;
    static final int PROJECTOR = 314;
    static final int SOURCE_SPACE = 351;
    static final int FORWARD = 352;
    static final int PARENT_MRI = 353;
    static final int PARENT_MEASUREMENT = 354;
    static final int COVARIANCE = 355;
    static final int INVERSE = 356;
    static final int NAMED_MATRIX = 357;
    static final int BAD_CHANNELS = 359;
    static final int EVENTS = 361;
    static final int COMPENSATIONS = 370;
    static final int COMPENSATION = 371;
    static final int EPOCHS = 373;
    static final int ICA = 374;
    static final int ANNOTATIONS = 3810;
    static final int METADATA = 3811;

    private Blocks() {}
  }

  /** What a tag means. */
  static final class Kind {
    static final int FILE_ID = 100;
    static final int DIRECTORY_POINTER = 101;
    static final int BLOCK_START = 104;
    static final int BLOCK_END = 105;
    static final int FREE_LIST = 106;
    static final int NOTHING = 108;
    static final int REFERENCE_ROLE = 115;
    static final int REFERENCE_NUMBER = 117;
    static final int REFERENCE_NAME = 118;
    static final int CHANNEL_COUNT = 200;
    static final int SAMPLING_RATE = 201;
    static final int CHANNEL = 203;
    static final int DATE = 204;
    static final int COMMENT = 206;
    static final int AVERAGED = 207;
    static final int FIRST_SAMPLE = 208;
    static final int LAST_SAMPLE = 209;
    static final int ASPECT = 210;
    static final int LOW_PASS = 219;
    static final int TRANSFORM = 222;
    static final int HIGH_PASS = 223;
    static final int FIRST_TIME = 229;
    static final int NAME = 233;
    static final int MAINS_FREQUENCY = 235;
    static final int CHANNEL_KIND = 252;
    static final int CHANNEL_RANGE = 253;
    static final int CHANNEL_CALIBRATION = 254;
    static final int CHANNEL_LOCATION = 255;
    static final int CHANNEL_UNIT = 256;
    static final int CHANNEL_NAME = 258;
    static final int BUFFER = 300;
    static final int SKIP_BUFFERS = 301;
    static final int EPOCH = 302;
    static final int SKIP_SAMPLES = 303;
    static final int CHANNEL_COIL = 350;
    static final int PROJECTOR_KIND = 3411;
    static final int PROJECTOR_VECTOR_COUNT = 3414;
    static final int PROJECTOR_VECTORS = 3415;
    static final int PROJECTOR_CHANNELS = 3417;
    static final int ROW_NAMES = 3502;
    static final int COLUMN_NAMES = 3503;
    static final int ROW_COUNT = 3504;
    static final int COLUMN_COUNT = 3505;
    static final int FRAME = 3506;
    static final int CHANNEL_NAMES = 3507;
    static final int SOURCE_POINTS = 3510;
    static final int SOURCE_NORMALS = 3511;
    static final int SOURCE_SELECTION = 3513;
    static final int SOURCE_SPACE_ID = 3517;
    static final int SOURCE_SPACE_TYPE = 3518;
    static final int GAIN = 3520;
    static final int SOURCE_ORIENTATION = 3521;
    static final int METHODS = 3522;
    static final int COVARIANCE_KIND = 3530;
    static final int COVARIANCE_SIZE = 3531;
    static final int COVARIANCE = 3532;
    static final int COVARIANCE_DIAGONAL = 3533;
    static final int DEGREES_OF_FREEDOM = 3536;
    static final int PROJECTOR_APPLIED = 3560;
    static final int EVENT_LIST = 3561;
    static final int ANNOTATION_STARTS = 3568;
    static final int ANNOTATION_ENDS = 3569;
    static final int COMPENSATION_KIND = 3580;
    static final int COMPENSATION_DATA = 3581;
    static final int COMPENSATION_CALIBRATED = 3582;
    static final int SOURCE_TRIANGLES = 3591;
    static final int USED_TRIANGLES = 3593;
    static final int ANNOTATION_CHANNELS = 3801;
    static final int RATE_BEFORE_EPOCHS = 3803;

    private Kind() {}
  }
}
