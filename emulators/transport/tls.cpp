#include "emulators/transport/tls.h"

#include <openssl/core_dispatch.h>
#include <openssl/core_names.h>
#include <openssl/err.h>
#include <openssl/param_build.h>
#include <openssl/provider.h>
#include <openssl/rand.h>
#include <openssl/ssl.h>
#include <openssl/x509.h>
#include <array>
#include <stdexcept>
#include "emulators/base/time.h"
#include "emulators/kernel/random.h"

namespace pushlab::tls {

template <typename T, void (*Free)(T*)>
struct Freeing {
  void operator()(T* object) const { Free(object); }
};
template <typename T, void (*Free)(T*)>
using Owned = std::unique_ptr<T, Freeing<T, Free>>;

void unload(OSSL_PROVIDER* provider) { OSSL_PROVIDER_unload(provider); }

namespace {

constexpr const char* kServerName = "proxy.example";
/// Key transport by RSA, as in the report's day.
constexpr const char* kCipher = "AES128-GCM-SHA256";
constexpr const char* kGenerator = "LAB-RAND";
constexpr unsigned kStrength = 256;

void require(bool succeeded) {
  if (!succeeded) throw std::runtime_error("OpenSSL cannot be set up for TLS");
}

/// What the generator draws on. OpenSSL renews its RSA blinding when it sees fit, which never shows on the wire, so
/// those long draws have a stream of their own.
struct Streams {
  Random wire{0};
  Random blinding{0};
};

int generate(void* streams, unsigned char* out, std::size_t size, unsigned /*strength*/, int /*resistance*/,
             const unsigned char* /*extra*/, std::size_t /*extraSize*/) {
  constexpr std::size_t kBlindingSize = 256;
  Random& random =
      size >= kBlindingSize ? static_cast<Streams*>(streams)->blinding : static_cast<Streams*>(streams)->wire;
  for (std::size_t i = 0; i < size; ++i) out[i] = static_cast<unsigned char>(random.next());
  return 1;
}

int describeGenerator(void* /*streams*/, OSSL_PARAM* parameters) {
  if (OSSL_PARAM* state = OSSL_PARAM_locate(parameters, OSSL_RAND_PARAM_STATE))
    OSSL_PARAM_set_int(state, EVP_RAND_STATE_READY);
  if (OSSL_PARAM* strength = OSSL_PARAM_locate(parameters, OSSL_RAND_PARAM_STRENGTH))
    OSSL_PARAM_set_uint(strength, kStrength);
  if (OSSL_PARAM* most = OSSL_PARAM_locate(parameters, OSSL_RAND_PARAM_MAX_REQUEST))
    OSSL_PARAM_set_size_t(most, 1U << 16U);
  return 1;
}

template <typename Function>
OSSL_DISPATCH entry(int id, Function* function) {
  return {id, reinterpret_cast<void (*)()>(function)};
}

const OSSL_ALGORITHM* offer(void* /*streams*/, int operation, int* noCache) {
  static const std::array kFunctions{
      entry(
          OSSL_FUNC_RAND_NEWCTX, +[](void* streams, void*, const OSSL_DISPATCH*) { return streams; }),
      entry(
          OSSL_FUNC_RAND_FREECTX, +[](void*) {}),
      entry(
          OSSL_FUNC_RAND_INSTANTIATE,
          +[](void*, unsigned, int, const unsigned char*, std::size_t, const OSSL_PARAM*) { return 1; }),
      entry(
          OSSL_FUNC_RAND_UNINSTANTIATE, +[](void*) { return 1; }),
      entry(
          OSSL_FUNC_RAND_ENABLE_LOCKING, +[](void*) { return 1; }),
      entry(OSSL_FUNC_RAND_GENERATE, generate),
      entry(OSSL_FUNC_RAND_GET_CTX_PARAMS, describeGenerator),
      OSSL_DISPATCH{}};
  static const std::array kAlgorithms{OSSL_ALGORITHM{kGenerator, "provider=lab", kFunctions.data(), nullptr},
                                      OSSL_ALGORITHM{}};
  *noCache = 0;
  return operation == OSSL_OP_RAND ? kAlgorithms.data() : nullptr;
}

int startProvider(const OSSL_CORE_HANDLE* /*core*/, const OSSL_DISPATCH* /*in*/, const OSSL_DISPATCH** out,
                  void** streams) {
  static const std::array kFunctions{
      entry(OSSL_FUNC_PROVIDER_QUERY_OPERATION, offer),
      entry(
          OSSL_FUNC_PROVIDER_TEARDOWN, +[](void* owned) { delete static_cast<Streams*>(owned); }),
      OSSL_DISPATCH{}};
  *out = kFunctions.data();
  *streams = new Streams;
  return 1;
}

using Key = Owned<EVP_PKEY, EVP_PKEY_free>;
using Certificate = Owned<X509, X509_free>;

Key loadKey(OSSL_LIB_CTX* library) {
  const RsaKey numbers = labKey();
  const Owned<OSSL_PARAM_BLD, OSSL_PARAM_BLD_free> builder(OSSL_PARAM_BLD_new());
  OSSL_PARAM_BLD_push_BN(builder.get(), OSSL_PKEY_PARAM_RSA_N, numbers.modulus.get());
  OSSL_PARAM_BLD_push_BN(builder.get(), OSSL_PKEY_PARAM_RSA_E, numbers.publicExponent.get());
  OSSL_PARAM_BLD_push_BN(builder.get(), OSSL_PKEY_PARAM_RSA_D, numbers.privateExponent.get());
  const Owned<OSSL_PARAM, OSSL_PARAM_free> parameters(OSSL_PARAM_BLD_to_param(builder.get()));
  const Owned<EVP_PKEY_CTX, EVP_PKEY_CTX_free> importer(EVP_PKEY_CTX_new_from_name(library, "RSA", nullptr));
  EVP_PKEY* key = nullptr;
  require(EVP_PKEY_fromdata_init(importer.get()) == 1 &&
          EVP_PKEY_fromdata(importer.get(), &key, EVP_PKEY_KEYPAIR, parameters.get()) == 1);
  return Key(key);
}

/// Self-signed, and good for 2004. The phones are provisioned with it.
Certificate certify(OSSL_LIB_CTX* library, EVP_PKEY* key) {
  Certificate certificate(X509_new_ex(library, nullptr));
  X509* const made = certificate.get();
  X509_set_version(made, X509_VERSION_3);
  ASN1_INTEGER_set(X509_get_serialNumber(made), 1);
  ASN1_TIME_set_string(X509_getm_notBefore(made), "040101000000Z");
  ASN1_TIME_set_string(X509_getm_notAfter(made), "050101000000Z");
  X509_NAME_add_entry_by_txt(X509_get_subject_name(made), "CN", MBSTRING_ASC, octetsOf(kServerName).data(), -1, -1, 0);
  X509_set_issuer_name(made, X509_get_subject_name(made));
  X509_set_pubkey(made, key);
  const Owned<EVP_MD_CTX, EVP_MD_CTX_free> signer(EVP_MD_CTX_new());
  require(EVP_DigestSignInit_ex(signer.get(), nullptr, "SHA256", library, nullptr, key, nullptr) == 1 &&
          X509_sign_ctx(made, signer.get()) > 0);
  return certificate;
}

/// OpenSSL leaves a generator with each thread that uses a library context, and returns to that context when the thread
/// ends. A run may have moved to another thread and gone by then, so each use takes its generator back.
class ThreadVisit {
 public:
  explicit ThreadVisit(OSSL_LIB_CTX* library) : library_(library) {}
  ThreadVisit(const ThreadVisit&) = delete;
  ThreadVisit& operator=(const ThreadVisit&) = delete;
  ~ThreadVisit() { OPENSSL_thread_stop_ex(library_); }

 private:
  OSSL_LIB_CTX* library_;
};

}  // namespace

struct Context {
  Context() {
    // The machine's openssl.cnf must have no say in what is sent.
    OPENSSL_init_ssl(OPENSSL_INIT_NO_LOAD_CONFIG, nullptr);
    library.reset(OSSL_LIB_CTX_new());
    const ThreadVisit visit(library.get());
    require(OSSL_PROVIDER_add_builtin(library.get(), "lab", startProvider) == 1);
    generator.reset(OSSL_PROVIDER_load(library.get(), "lab"));
    algorithms.reset(OSSL_PROVIDER_load(library.get(), "default"));
    require(generator && algorithms && RAND_set_seed_source_type(library.get(), kGenerator, nullptr) == 1 &&
            RAND_set_DRBG_type(library.get(), kGenerator, nullptr, nullptr, nullptr) == 1);

    settings.reset(SSL_CTX_new_ex(library.get(), nullptr, TLS_method()));
    SSL_CTX* const all = settings.get();
    require(all != nullptr && SSL_CTX_set_cipher_list(all, kCipher) == 1 &&
            SSL_CTX_set1_sigalgs_list(all, "RSA+SHA256") == 1);
    SSL_CTX_set_min_proto_version(all, TLS1_2_VERSION);
    SSL_CTX_set_max_proto_version(all, TLS1_2_VERSION);
    SSL_CTX_set_options(all, SSL_OP_NO_TICKET | SSL_OP_NO_RENEGOTIATION);
    SSL_CTX_set_session_cache_mode(all, SSL_SESS_CACHE_OFF);
    X509_VERIFY_PARAM_set_time(SSL_CTX_get0_param(all), kEpoch.time_since_epoch().count());

    const Key key = loadKey(library.get());
    const Certificate certificate = certify(library.get(), key.get());
    require(SSL_CTX_use_certificate(all, certificate.get()) == 1 && SSL_CTX_use_PrivateKey(all, key.get()) == 1 &&
            X509_STORE_add_cert(SSL_CTX_get_cert_store(all), certificate.get()) == 1);
  }

  /// Each step of a session starts the generator afresh, so that sessions do not disturb one another.
  void seed(std::uint64_t& state) const {
    state = Random(state).next();
    static_cast<Streams*>(OSSL_PROVIDER_get0_provider_ctx(generator.get()))->wire = Random(state);
  }

  Owned<OSSL_LIB_CTX, OSSL_LIB_CTX_free> library;
  Owned<OSSL_PROVIDER, unload> generator;
  Owned<OSSL_PROVIDER, unload> algorithms;
  Owned<SSL_CTX, SSL_CTX_free> settings;
};

Session::Session(std::shared_ptr<Context> context, bool isClient, std::uint64_t seed)
    : context_(std::move(context)), random_(seed), ssl_(SSL_new(context_->settings.get())) {
  require(ssl_ != nullptr);
  SSL_set_bio(ssl_, BIO_new(BIO_s_mem()), BIO_new(BIO_s_mem()));
  if (!isClient) {
    SSL_set_accept_state(ssl_);
    return;
  }
  SSL_set_connect_state(ssl_);
  SSL_set_verify(ssl_, SSL_VERIFY_PEER, nullptr);
  SSL_set1_host(ssl_, kServerName);
}

Session::~Session() { SSL_free(ssl_); }

bool Session::isClient() const { return SSL_is_server(ssl_) == 0; }

bool Session::isEstablished() const { return SSL_is_init_finished(ssl_) == 1; }

Decoded<Bytes> Session::receive(ByteView records) {
  const ThreadVisit visit(context_->library.get());
  context_->seed(random_);
  ERR_clear_error();
  if (!records.empty()) BIO_write(SSL_get_rbio(ssl_), records.data(), static_cast<int>(records.size()));
  Bytes data;
  std::array<std::uint8_t, 4096> buffer{};
  int size = 0;
  while ((size = SSL_read(ssl_, buffer.data(), buffer.size())) > 0)
    data.insert(data.end(), buffer.begin(), buffer.begin() + size);
  if (SSL_get_error(ssl_, size) == SSL_ERROR_WANT_READ) return data;
  ERR_clear_error();
  return undecodable(DecodeError::Kind::Invalid,
                     isEstablished() ? "a TLS record is bad, or ends the session" : "the TLS handshake has failed");
}

void Session::write(ByteView data) {
  const ThreadVisit visit(context_->library.get());
  context_->seed(random_);
  SSL_write(ssl_, data.data(), static_cast<int>(data.size()));
}

Bytes Session::takeOutput() {
  BIO* const out = SSL_get_wbio(ssl_);
  Bytes records(BIO_ctrl_pending(out));
  if (!records.empty()) BIO_read(out, records.data(), static_cast<int>(records.size()));
  return records;
}

std::unique_ptr<Session> Library::open(bool isClient, std::uint64_t seed) {
  if (!context_) context_ = std::make_shared<Context>();
  return std::make_unique<Session>(context_, isClient, seed);
}

}  // namespace pushlab::tls
