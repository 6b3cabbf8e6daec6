# Usage: smpp_client.pl forms|alert MSISDN. Prints the receipts and alerts that come back.
use strict;
use warnings;
use Net::SMPP;

my ($task, $user) = @ARGV;
my %account = (port => 2775, system_id => 'lab', password => 'lab');

sub submit {
    my ($smpp, @fields) = @_;
    my $response = $smpp->submit_sm(source_addr => '12345', destination_addr => $user, registered_delivery => 1, @fields);
    die "refused with status $response->{status}\n" if $response->{status};
}

sub receive {
    my ($smpp, $count) = @_;
    for (1 .. $count) {
        my $pdu = $smpp->read_pdu() or die "the connection has closed\n";
        if ($pdu->{cmd} == 0x102) {
            print "alert $pdu->{source_addr}\n";
        } else {
            print "$pdu->{short_message}\n";
            $smpp->deliver_sm_resp(message_id => '', seq => $pdu->{seq});
        }
    }
}

if ($task eq 'alert') {
    my $smpp = Net::SMPP->new_transceiver('127.0.0.1', %account) or die;
    submit($smpp, short_message => 'Are you there?', set_dpf => "\x01");
    receive($smpp, 2);
    exit;
}

# A Service Indication with the WSP headers that Kannel gives it.
sub push_of { return pack('H*', '000605ae8da3c393') . "\x02\x05\x6a\x00\x45\xc6\x11\x03$_[0]\x00\x01\x03$_[0]\x00\x01\x01"; }

my $receiver = Net::SMPP->new_receiver('127.0.0.1', %account) or die;
my $sender = Net::SMPP->new_transmitter('127.0.0.1', %account) or die;
submit($sender, data_coding => 3, short_message => "Caf\xe9 \@ 5\$");
submit($sender, data_coding => 8, short_message => "\x4f\x60\x59\x7d");
submit($sender, short_message => '', message_payload => 'Long. ' x 40);
submit($sender, esm_class => 0x43, data_coding => 4, short_message => pack('H*', '0605040b8423f0') . push_of('By UDH'));
submit($sender, data_coding => 4, short_message => push_of('By ports'), destination_port => pack('n', 2948));
for my $part (1, 2) {
    submit($sender, short_message => "Part $part. ", registered_delivery => $part - 1, sar_msg_ref_num => pack('n', 700),
           sar_total_segments => "\x02", sar_segment_seqnum => chr($part));
}
receive($receiver, 6);
$_->unbind() for $sender, $receiver;
