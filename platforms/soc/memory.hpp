#pragma once

#include <tlm_utils/simple_target_socket.h>

#include <vector>

namespace lcdvp::soc {

/// Bytes that start as zeros. It offers DMI, and debug writes reach even a read-only one.
class memory : public sc_core::sc_module {
public:
    enum class access { read_only, read_write };

    tlm_utils::simple_target_socket<memory> socket{"socket"};

    memory(const sc_core::sc_module_name& name, std::size_t size, access allowed,
           const sc_core::sc_time& latency = sc_core::SC_ZERO_TIME);

private:
    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    unsigned transport_dbg(tlm::tlm_generic_payload& payload);
    bool get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& region);

    std::vector<unsigned char> bytes_;
    access allowed_;
    sc_core::sc_time latency_;
};

} // namespace lcdvp::soc
