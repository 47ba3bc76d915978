#include "router.hpp"

namespace lcdvp::soc {

router::router(const sc_core::sc_module_name& name) : sc_module{name} {
    socket.register_b_transport(this, &router::b_transport);
    socket.register_transport_dbg(this, &router::transport_dbg);
    socket.register_get_direct_mem_ptr(this, &router::get_direct_mem_ptr);
}

void router::map(std::uint32_t base, std::uint32_t size, tlm::tlm_target_socket<>& target) {
    windows_.push_back({base, size, static_cast<int>(windows_.size())});
    targets_.bind(target);
}

const router::window* router::route(tlm::tlm_generic_payload& payload) const {
    for (const window& each : windows_) {
        if (const sc_dt::uint64 offset = payload.get_address() - each.base; offset < each.size) {
            payload.set_address(offset);
            return &each;
        }
    }
    return nullptr;
}

void router::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    if (const window* to = route(payload)) {
        targets_[to->port]->b_transport(payload, delay);
    } else {
        payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    }
}

unsigned router::transport_dbg(tlm::tlm_generic_payload& payload) {
    const window* to = route(payload);
    return to != nullptr ? targets_[to->port]->transport_dbg(payload) : 0;
}

bool router::get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& region) {
    const window* to = route(payload);
    if (to == nullptr) {
        return false;
    }
    const bool granted = targets_[to->port]->get_direct_mem_ptr(payload, region);
    region.set_start_address(to->base + region.get_start_address());
    region.set_end_address(to->base + std::min(region.get_end_address(), to->size - 1));
    return granted;
}

} // namespace lcdvp::soc
