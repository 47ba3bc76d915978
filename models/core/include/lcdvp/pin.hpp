#pragma once

namespace lcdvp {

/// A control pin beside the bus. Each chip's page says which ones it has.
enum class pin {
    reset, ///< active low, on all chips
    tst4,  ///< UC1617s: high while the MTP programming supply is applied
    id,    ///< UC1617s: reads back as PID
    sft,   ///< HD66717: shift direction of the outputs
    exm,   ///< HD66717: high while an external clock drives the annunciators
};

} // namespace lcdvp
