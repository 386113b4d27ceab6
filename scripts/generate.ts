// Compiles grammar/ into generated/.
import { generateAll, reportingMistakes } from "./parsers.js";

await reportingMistakes(generateAll);
