#include "engine/io/read/source/gzip.h"

#include <zlib.h>

#include <memory>
#include <vector>

#include "engine/model/errors.h"

namespace lamina::reading {

std::string_view inflateStream(std::string_view bytes, const std::string& path,
                               const std::function<void(std::string_view)>& take) {
  constexpr int kEitherHeader = 32;
  constexpr std::size_t kBlockBytes = 1 << 16;
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + kEitherHeader) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  std::vector<char> block(kBlockBytes);
  for (int status = Z_OK; status != Z_STREAM_END;) {
    const std::string_view input = bytes.substr(0, kBlockBytes);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(input.data()));
    stream.avail_in = input.size();
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError(path, 0,
                       stream.msg == nullptr
                           ? "it cannot be unpacked: it is cut short"
                           : std::string("it cannot be unpacked: it is damaged (") + stream.msg + ")");
    }
    bytes.remove_prefix(input.size() - stream.avail_in);
    take({block.data(), block.size() - stream.avail_out});
  }
  return bytes;
}

}  // namespace lamina::reading
