#include "memory.hpp"

namespace lcdvp::soc {

memory::memory(const sc_core::sc_module_name& name, std::size_t size, access allowed,
               const sc_core::sc_time& latency)
    : sc_module{name}, bytes_(size), allowed_{allowed}, latency_{latency} {
    socket.register_b_transport(this, &memory::b_transport);
    socket.register_transport_dbg(this, &memory::transport_dbg);
    socket.register_get_direct_mem_ptr(this, &memory::get_direct_mem_ptr);
}

void memory::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    if (payload.is_write() && allowed_ == access::read_only) {
        payload.set_response_status(tlm::TLM_COMMAND_ERROR_RESPONSE);
        return;
    }
    delay += latency_;
    payload.set_response_status(transport_dbg(payload) != 0 ? tlm::TLM_OK_RESPONSE
                                                            : tlm::TLM_ADDRESS_ERROR_RESPONSE);
}

unsigned memory::transport_dbg(tlm::tlm_generic_payload& payload) {
    const unsigned length = payload.get_data_length();
    if (payload.get_address() + length > bytes_.size()) {
        return 0;
    }
    unsigned char* const stored = &bytes_[payload.get_address()];
    if (payload.is_write()) {
        std::copy_n(payload.get_data_ptr(), length, stored);
    } else if (payload.is_read()) {
        std::copy_n(stored, length, payload.get_data_ptr());
    }
    return length;
}

bool memory::get_direct_mem_ptr(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_dmi& region) {
    region.set_dmi_ptr(bytes_.data());
    region.set_start_address(0);
    region.set_end_address(bytes_.size() - 1);
    region.set_granted_access(allowed_ == access::read_only ? tlm::tlm_dmi::DMI_ACCESS_READ
                                                            : tlm::tlm_dmi::DMI_ACCESS_READ_WRITE);
    return true;
}

} // namespace lcdvp::soc
