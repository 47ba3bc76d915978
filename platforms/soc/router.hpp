#pragma once

#include <tlm_utils/multi_passthrough_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <vector>

namespace lcdvp::soc {

/// Passes each payload to the target at its address, with that address made relative.
class router : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket<router> socket{"socket"};

    explicit router(const sc_core::sc_module_name& name);

    void map(std::uint32_t base, std::uint32_t size, tlm::tlm_target_socket<>& target);

private:
    struct window {
        sc_dt::uint64 base;
        sc_dt::uint64 size;
        int port;
    };

    /// Null if no target is there. Otherwise it has made the address relative.
    const window* route(tlm::tlm_generic_payload& payload) const;

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    unsigned transport_dbg(tlm::tlm_generic_payload& payload);
    bool get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& region);

    tlm_utils::multi_passthrough_initiator_socket<router> targets_{"targets"};
    std::vector<window> windows_;
};

} // namespace lcdvp::soc
